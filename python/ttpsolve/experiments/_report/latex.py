"""Tables and the whole report for LaTeX. A table needs no package, and uses graphicx if loaded."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from pylatexenc.latexencode import get_builtin_uni2latex_dict  # type: ignore[import-untyped]

from ttpsolve.experiments._report.tables import Table

_ROWS_ON_A_PAGE = 60
_TYPES = {"bounded-strongly-corr": "bsc", "uncorr-similar-weights": "usw", "uncorr": "unc"}

# pylatexenc also has commands that need a package, as for Cyrillic. These are the ones that do not:
# most of Latin and Greek, dashes, quotes and common signs.
_NEEDS_NO_PACKAGE = re.compile(
    "(?![«»ÐÞðþĄąĐđĘęĮįŉŊŋŲųΐ])[ -ž\u0386-\u03ce\u2013\u2014\u2018\u2019“”•…€™←→\u2212√∞≈≠≤≥]"
)
_COMMANDS = {
    **{k: v for k, v in get_builtin_uni2latex_dict().items() if _NEEDS_NO_PACKAGE.match(chr(k))},
    **{ord(sign): "{" + sign + "}" for sign in "[]*"},  # They would be arguments of a preceding \\.
    ord("|"): r"\textbar{}",
    # Our own marks are set as mathematics, since their text forms may come as bitmap fonts.
    ord("†"): r"$^\dagger$",
    ord("‡"): r"$^\ddagger$",
    ord("↑"): r"$\uparrow$",
    ord("↓"): r"$\downarrow$",
}


def can_show(text: str) -> bool:
    return unicodedata.normalize("NFC", text).translate(_COMMANDS).isascii()


def escape(text: str) -> str:
    """In plain ASCII, so that it compiles under every engine and encoding."""

    def escaped(letter: str) -> str:
        if command := _COMMANDS.get(ord(letter)):
            return "{" + command + "}" if command[-1].isalpha() else command
        return letter if " " <= letter <= "~" else f"(U+{ord(letter):04X})"

    text = "".join(map(escaped, unicodedata.normalize("NFC", text)))
    return re.sub("-(?=-)", "-{}", text)  # Two hyphens would become a dash.


def _shortened(cell: str) -> str:
    return re.sub(rf"(?<=\d_)({'|'.join(_TYPES)})(?=_\d\d$)", lambda kind: _TYPES[kind[0]], cell)


def table(source: Table) -> str:
    """Shrinks to the line's width. More rows than a page holds become several tables."""
    header, *rows = source.cells()
    header = [escape(title) for title in header]
    rows = [[escape(_shortened(row[0])), *map(escape, row[1:])] for row in rows]
    for row in rows:
        row[source.labels :] = [re.sub(r"^-(?=\d)", "$-$", cell) for cell in row[source.labels :]]
    for number, column in source.best:
        rows[number][column] = rf"\textbf{{{rows[number][column]}}}"

    size = r"\scriptsize" if len(rows) > 35 else r"\small"
    pages = [
        [
            rf"\begingroup{size}\setlength{{\tabcolsep}}{{4pt}}\sbox0{{%",
            source.laid_out(header, rows[start : start + _ROWS_ON_A_PAGE], "latex_raw") + "}%",
            r"\providecommand{\resizebox}[3]{#3}%",
            r"\noindent\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi",
            r"\endgroup",
        ]
        for start in range(0, len(rows), _ROWS_ON_A_PAGE)
    ]
    return f"% {escape(source.title)}\n" + "\n\n".join(map("\n".join, pages)) + "\n"


def document(
    notes: Iterable[str],
    tables: Iterable[Table],
    figures: Iterable[str],
    free_name: Callable[[str], str],
) -> str:
    """Shows how the tables and figures beside it go into a paper."""
    lines = [
        "% Written by ttpsolve, which replaces it with each report.",
        r"\documentclass[a4paper]{article}",
        r"\usepackage[margin=2cm]{geometry}",
        r"\usepackage{graphicx}",
        r"\begin{document}",
        r"\raggedright",
        *(escape(note) + "\n" for note in notes),
    ]
    for one in tables:
        title, body = escape(one.title), rf"\input{{{free_name(f'tables/{one.name}.tex')}}}"
        if len(one.rows) > _ROWS_ON_A_PAGE:  # A float cannot break.
            lines += [r"\clearpage", title + "\n", body]
        else:
            lines += [
                r"\begin{table}[!htbp]\centering",
                rf"\caption{{{title}}}",
                body,
                r"\end{table}",
            ]
    lines.append(r"\clearpage")
    lines += [rf"\includegraphics{{{free_name(f'figures/{one}.pdf')}}}" for one in figures]
    return "\n".join([*lines, r"\end{document}", ""])
