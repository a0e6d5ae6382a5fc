"""Tables as text, CSV and Markdown. In each, names from users' files stay plain text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ttpsolve._io.tables import Cell, to_csv, to_text


def _shown(cell: Cell, is_compact: bool) -> str:
    if isinstance(cell, float):
        if is_compact:
            return f"{cell:.0f}" if abs(cell) >= 1e6 else f"{cell:.2f}".replace("-0.00", "0.00")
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
    best: set[tuple[int, int]] = field(default_factory=set)  # Rows and columns to mark as best,
    flawed: set[tuple[int, int]] = field(default_factory=set)  # and as having failed runs.
    is_compact: bool = False  # Whether it shows fewer digits, to fit a page.

    def cells(self) -> list[list[str]]:
        """The header and the rows, as they are shown."""
        rows: list[Sequence[Cell]] = [self.header, *self.rows]
        return [[_shown(cell, self.is_compact) for cell in row] for row in rows]

    def text(self) -> str:
        rows = self.cells()
        for row, column in self.best:
            rows[row + 1][column] = "*" + rows[row + 1][column]
        title = self.title + (" (* marks the best)" if self.best else "")
        return f"{title}\n{to_text(rows, range(self.labels))}"

    def csv(self) -> str:
        return to_csv([self.header, *self.rows])

    def markdown(self) -> str:
        """Cells are not padded as tabulate would, so that a changed value changes one line."""

        def escaped(cell: str) -> str:
            plain = cell.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
            return re.sub(r"([\\`*_\[\]|$~])", r"\\\1", plain)

        header, *rows = ([escaped(cell) for cell in row] for row in self.cells())
        for row, column in self.best:
            rows[row][column] = f"**{rows[row][column]}**"
        for row, column in self.flawed:
            rows[row][column] += "†"
        rule = ["---" if i < self.labels else "--:" for i in range(len(header))]
        return "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *rows])
