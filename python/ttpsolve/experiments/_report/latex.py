"""Tables and the whole report for LaTeX. A table needs no package, and uses graphicx if loaded."""

import re
import unicodedata
from collections.abc import Iterable

from ttpsolve.experiments._report.tables import Table

MARK = "% Written by ttpsolve, which replaces it with each report."
_ROWS_ON_A_PAGE = 60
_SIGNS = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    **{sign: "{" + sign + "}" for sign in "[]*"},  # They would be arguments of a preceding \\.
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
)
_COMMANDS = {  # These are in LaTeX's kernel and its default fonts.
    **dict(
        zip(
            "ßøØæÆœŒłŁ\u0131§¶£¡¿…",
            [
                "ss",
                "o",
                "O",
                "ae",
                "AE",
                "oe",
                "OE",
                "l",
                "L",
                "i",
                "S",
                "P",
                "pounds",
                "textexclamdown",
                "textquestiondown",
                "ldots",
            ],
            strict=True,
        )
    ),
    **dict(
        zip(
            "\u2013\u2014\u2018\u2019“”",
            [
                "textendash",
                "textemdash",
                "textquoteleft",
                "textquoteright",
                "textquotedblleft",
                "textquotedblright",
            ],
            strict=True,
        )
    ),
}
_IN_MATHS = {
    **{
        sign: f"\\{name}"
        for sign, name in zip(
            "±\u00d7÷·≤≥≠≈∞→←†µς",
            [
                "pm",
                "times",
                "div",
                "cdot",
                "leq",
                "geq",
                "neq",
                "approx",
                "infty",
                "to",
                "gets",
                "dagger",
                "mu",
                "varsigma",
            ],
            strict=True,
        )
    },
    "\u2212": "-",
    "°": r"^\circ",
    "²": "^2",
    "³": "^3",
    "‡": r"^\ddagger",
}
# The other Greek capitals look like Latin ones, and LaTeX has no command for them.
_LIKE_LATIN = dict(
    zip(
        "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a7\u03bf",
        "ABEZHIKMNOPTXo",
        strict=True,
    )
)
_TYPES = {"bounded-strongly-corr": "bsc", "uncorr-similar-weights": "usw", "uncorr": "unc"}


def _letter(letter: str) -> str:
    """In plain ASCII, so that it compiles under every engine and encoding."""
    if letter.isascii():
        return _SIGNS.get(letter, letter if letter.isprintable() else " ")
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{base}}}"
    if letter in _COMMANDS:
        return rf"\{_COMMANDS[letter]}{{}}"
    if letter in _IN_MATHS:
        return f"${_IN_MATHS[letter]}$"
    if letter in _LIKE_LATIN:
        return _LIKE_LATIN[letter]
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER ([A-Z]+)", unicodedata.name(letter, ""))
    if greek and "\u0391" <= letter <= "\u03c9":
        name = greek[2].lower().replace("lamda", "lambda")
        return f"$\\{name.capitalize() if greek[1] == 'CAPITAL' else name}$"
    return f"(U+{ord(letter):04X})"


def can_show(text: str) -> bool:
    return not any(_letter(one).startswith("(U+") for one in unicodedata.normalize("NFC", text))


def escape(text: str) -> str:
    return "".join(map(_letter, unicodedata.normalize("NFC", text)))


def _shortened(cell: str) -> str:
    return re.sub(rf"(?<=\d_)({'|'.join(_TYPES)})(?=_\d\d$)", lambda kind: _TYPES[kind[0]], cell)


def table(source: Table) -> str:
    """Shrinks to the line's width. More rows than a page holds become several tables."""
    header, *rows = source.cells()
    lines = []
    for number, row in enumerate(rows):
        cells = [escape(_shortened(row[0])), *map(escape, row[1:])]
        for column, cell in enumerate(cells):
            shown = cell.replace("-", "$-$", 1) if re.fullmatch(r"-[\d.e-]+", cell) else cell
            shown = rf"\textbf{{{shown}}}" if (number, column) in source.best else shown
            cells[column] = shown + r"$^\dagger$" * ((number, column) in source.flawed)
        lines.append(" & ".join(cells) + r" \\")

    columns = "l" * source.labels + "r" * (len(header) - source.labels)
    size = r"\scriptsize" if len(rows) > 35 else r"\small"
    pages = [
        [
            rf"\begingroup{size}\setlength{{\tabcolsep}}{{4pt}}\sbox0{{%",
            rf"\begin{{tabular}}{{{columns}}}",
            r"\hline",
            " & ".join(map(escape, header)) + r" \\",
            r"\hline",
            *lines[start : start + _ROWS_ON_A_PAGE],
            r"\hline",
            r"\end{tabular}}%",
            r"\providecommand{\resizebox}[3]{#3}%",
            r"\noindent\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi",
            r"\endgroup",
        ]
        for start in range(0, len(lines), _ROWS_ON_A_PAGE)
    ]
    return "\n\n".join(map("\n".join, pages)) + "\n"


def document(notes: Iterable[str], tables: Iterable[Table], figures: Iterable[str]) -> str:
    """Shows how the tables and figures beside it go into a paper."""
    lines = [
        MARK,
        r"\documentclass[a4paper]{article}",
        r"\usepackage[margin=2cm]{geometry}",
        r"\usepackage{graphicx}",
        r"\begin{document}",
        r"\raggedright",
        *(escape(note) + "\n" for note in notes),
    ]
    for one in tables:
        if len(one.rows) > _ROWS_ON_A_PAGE:  # A float cannot break.
            lines += [r"\clearpage", escape(one.title) + "\n", rf"\input{{tables/{one.name}}}"]
            continue
        lines += [
            r"\begin{table}[!htbp]\centering",
            rf"\caption{{{escape(one.title)}}}",
            rf"\input{{tables/{one.name}}}",
            r"\end{table}",
        ]
    lines.append(r"\clearpage")
    lines += [rf"\includegraphics{{figures/{one}}}" for one in figures]
    return "\n".join([*lines, r"\end{document}", ""])
