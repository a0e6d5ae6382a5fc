"""Tables as text, CSV, Markdown and LaTeX. In each, names from users' files stay plain text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

Cell = str | int | float | None

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

_LATEX = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    **{sign: "{" + sign + "}" for sign in "[]*"},  # They would be arguments of a preceding \\.
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}


def to_csv(rows: Iterable[Sequence[Cell]]) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    text = io.StringIO()
    for row in rows:
        csv.writer(text).writerow(
            "'" + cell
            if isinstance(cell, str) and cell.lstrip(" ").startswith(FORMULA_STARTS)
            else cell
            for cell in row
        )
    return text.getvalue()


def _shown(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.2f}" if cell == 0 or abs(cell) >= 1 else f"{cell:.3g}"
    return "".join(
        letter if letter.isprintable() else " " for letter in ("" if cell is None else str(cell))
    )


@dataclass(frozen=True)
class Table:
    name: str  # Of its files.
    title: str
    header: list[str]
    rows: list[list[Cell]]
    labels: int = 1  # The first columns, which name a row and are aligned to the left.

    def cells(self) -> list[list[str]]:
        """The header and the rows, as they are shown."""
        rows: list[Sequence[Cell]] = [self.header, *self.rows]
        return [[_shown(cell) for cell in row] for row in rows]

    def text(self) -> str:
        rows = self.cells()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = [
            "  ".join(
                cell.ljust(widths[i]) if i < self.labels else cell.rjust(widths[i])
                for i, cell in enumerate(row)
            )
            for row in rows
        ]
        return "\n".join([self.title, *lines])

    def csv(self) -> str:
        return to_csv([self.header, *self.rows])

    def markdown(self) -> str:
        def escaped(cell: str) -> str:
            plain = cell.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
            return re.sub(r"([\\`*_\[\]|$~])", r"\\\1", plain)

        header, *rows = ([escaped(cell) for cell in row] for row in self.cells())
        rule = ["---" if i < self.labels else "--:" for i in range(len(header))]
        return "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *rows])

    def latex(self) -> str:
        header, *rows = (
            " & ".join(cell.translate(str.maketrans(_LATEX)) for cell in row) + r" \\"
            for row in self.cells()
        )
        columns = "l" * self.labels + "r" * (len(self.header) - self.labels)
        return "\n".join(
            [
                rf"\begin{{tabular}}{{{columns}}}",
                r"\hline",
                header,
                r"\hline",
                *rows,
                r"\hline",
                r"\end{tabular}",
                "",
            ]
        )
