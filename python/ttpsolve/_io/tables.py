"""Writes tables, for spreadsheets and for the terminal."""

import csv
import io
import itertools
import textwrap
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass

Cell = str | int | float | None

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


@dataclass(frozen=True)
class Dialect:
    """How a spreadsheet saves CSV files. The decimal mark is None while it is unknown."""

    separator: str = ","
    mark: str | None = "."
    encoding: str = "utf_8"

    def encode(self, rows: Iterable[Sequence[Cell]]) -> bytes:
        """A code page may lack some letters, so its place is taken by UTF-8 with a mark."""
        encoding = self.encoding if self.encoding in ("utf_8", "utf_16") else "utf_8_sig"
        return to_csv(rows, self.separator, self.mark or ".").encode(encoding)


def to_csv(rows: Iterable[Sequence[Cell]], separator: str = ",", mark: str = ".") -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""

    def written(cell: Cell) -> Cell:
        if isinstance(cell, float):
            return str(cell).replace(".", mark)
        is_formula = isinstance(cell, str) and cell.lstrip(" ").startswith(FORMULA_STARTS)
        return f"'{cell}" if is_formula else cell

    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(map(written, row) for row in rows)
    return text.getvalue()


def to_text(rows: Sequence[Sequence[str]], left: Container[int] = (0,)) -> str:
    """Aligns the columns: those numbered in `left` to the left, and the others to the right."""
    from tabulate import tabulate  # It is slow to import, and most commands print no table.

    sides = ["left" if column in left else "right" for column in range(len(rows[0]))]
    return tabulate(rows, tablefmt="plain", colalign=sides, disable_numparse=True)


def fitted_text(rows: list[list[str]], labels: int, width: int) -> str:
    """As `to_text`, where the first `labels` columns name a row, and no line exceeds `width`.

    In a table that is too wide, the first label becomes a heading above its rows. If that is not
    enough, the columns are divided among several blocks.
    """
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    if sum(widths) - 2 <= width:
        return to_text(rows, range(labels))
    if labels == len(widths):  # It holds only text, so its last column is wrapped.
        indent = min(sum(widths[:-1]), width // 2)
        lines = ("  ".join(row[:-1]).ljust(indent - 2) + "  " + row[-1] for row in rows)
        return "\n".join(
            textwrap.fill(line, width, subsequent_indent=" " * indent) for line in lines
        )

    has_headings = labels > 1 or widths[0] + max(widths[1:]) > width
    kept = list(range(has_headings, labels))
    room = width - 2 * has_headings - sum(widths[column] for column in kept) + 2
    blocks: list[list[int]] = [[]]
    for column in range(labels, len(widths)):
        if blocks[-1] and sum(widths[one] for one in [*blocks[-1], column]) > room:
            blocks.append([])
        blocks[-1].append(column)

    texts = []
    for block in blocks:
        picked = [[row[column] for column in kept + block] for row in rows]
        aligned = to_text(picked, range(len(kept))).split("\n")
        if has_headings:
            headed = [f"  {aligned[0]}"]
            for (above, row), line in zip(itertools.pairwise(rows), aligned[1:], strict=False):
                headed += [row[0], f"  {line}"] if row[0] != above[0] else [f"  {line}"]
            aligned = headed
        texts.append(
            "\n".join(
                line[at : at + width] for line in aligned for at in range(0, len(line), width)
            )
        )
    return "\n\n".join(texts)
