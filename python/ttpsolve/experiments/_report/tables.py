"""Tables as text, CSV and Markdown. In each, names from users' files stay plain text."""

import re
import textwrap
from dataclasses import dataclass, field

from tabulate import tabulate

from ttpsolve._io.tables import Cell, fitted_text, to_csv

WIDTH = 80


def _decimals(column: list[Cell], title: str, is_compact: bool) -> int:
    """One number of decimals for a whole column, which shows its small values too."""
    sizes = [abs(cell) for cell in column if isinstance(cell, float) and cell]
    if title == "p":
        return 4
    if is_compact and min(sizes, default=0) >= 1e6:
        return 0
    return 3 if 0 < min(sizes, default=1) < 0.1 and max(sizes) < 1000 and not is_compact else 2


def _shown(cell: Cell, decimals: int, title: str) -> str:
    if isinstance(cell, float):
        text = f"{round(cell, decimals) + 0.0:.{decimals}f}"
        return "<0.0001" if title == "p" and cell < 0.0001 else text
    text = "" if cell is None else str(cell)
    return "".join(letter if letter.isprintable() else " " for letter in text)


def wrapped(text: str) -> str:
    return textwrap.fill(text, WIDTH, break_on_hyphens=False)


@dataclass(frozen=True)
class Table:
    name: str  # Of its files.
    title: str
    header: list[str]
    rows: list[list[Cell]]
    labels: int = 1  # The first columns, which name a row and are aligned to the left.
    # These three go by row and column. The CSV has only the plain values.
    best: set[tuple[int, int]] = field(default_factory=set)  # Shown in bold.
    deviations: dict[tuple[int, int], float] = field(default_factory=dict)
    marks: dict[tuple[int, int], str] = field(default_factory=dict)
    is_compact: bool = False  # Whether it shows fewer digits, to fit a page.
    decimals: int | None = None  # If given, it holds for every column but those of percentages.
    late: frozenset[str] = frozenset()  # The algorithms to mark as having overrun.

    def cells(self) -> list[list[str]]:
        """The header and the rows, as they are shown."""
        columns = []
        for place, title in enumerate(self.header):
            column = [row[place] for row in self.rows]
            is_fixed = self.decimals is not None and "%" not in title
            digits = self.decimals or 0 if is_fixed else _decimals(column, title, self.is_compact)
            columns.append(
                [_shown(title, 0, "") + "‡" * (title in self.late and place >= self.labels)]
            )
            for row, cell in enumerate(column):
                text = _shown(cell, digits, title)
                if (row, place) in self.deviations:
                    text += f" ± {self.deviations[row, place]:.{digits}f}"
                is_late = title in ("algorithm", "against") and cell in self.late
                columns[-1].append(text + self.marks.get((row, place), "") + "‡" * is_late)
        return [list(row) for row in zip(*columns, strict=True)]

    def text(self) -> str:
        rows = self.cells()
        for row, column in self.best:
            rows[row + 1][column] = "*" + rows[row + 1][column]
        title = self.title + (" (* marks the best)" if self.best else "")
        return f"{wrapped(title)}\n{fitted_text(rows, self.labels, WIDTH)}"

    def csv(self) -> str:
        return to_csv([self.header, *self.rows])

    def markdown(self) -> str:
        def escaped(cell: str) -> str:
            plain = cell.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
            return re.sub(r"([\\`*_\[\]|$~])", r"\\\1", plain)

        header, *rows = ([escaped(cell) for cell in row] for row in self.cells())
        for row, column in self.best:
            rows[row][column] = f"**{rows[row][column]}**"
        return self.laid_out(header, rows, "pipe") + "\n"

    def laid_out(self, header: list[str], rows: list[list[str]], form: str) -> str:
        """Escaped cells in one of tabulate's formats."""
        sides = ["left"] * self.labels + ["right"] * (len(header) - self.labels)
        return tabulate(rows, header, form, colalign=sides, disable_numparse=True)
