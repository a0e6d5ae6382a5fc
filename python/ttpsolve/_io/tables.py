"""Writes tables, for spreadsheets and for the terminal."""

import csv
import io
import itertools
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
        """A code page may lack some letters, so UTF-8 with a byte order mark replaces it."""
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


def to_text(
    rows: Sequence[Sequence[str]], left: Container[int] = (0,), wrap_at: list[int] | None = None
) -> str:
    """Aligns the columns: those numbered in `left` to the left, and the others to the right."""
    from tabulate import tabulate  # It is slow to import, and most commands print no table.

    sides = ["left" if column in left else "right" for column in range(len(rows[0]))]
    return tabulate(
        rows, tablefmt="plain", colalign=sides, maxcolwidths=wrap_at, disable_numparse=True
    )


def fitted_text(rows: list[list[str]], labels: int, width: int) -> str:
    """As `to_text`, where the first `labels` columns name a row, and no line exceeds `width`.

    Text is wrapped, but numbers stay whole. So in a table of numbers that is too wide, the first
    label becomes a heading above its rows, and the columns are divided among several blocks.
    """
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    if sum(widths) - 2 <= width:
        return to_text(rows, range(labels))
    if labels == len(widths):
        limits = [min(one, width // labels) - 2 for one in widths[:-1]]
        limits.append(width - sum(limit + 2 for limit in limits))
        return to_text(rows, range(labels), limits)

    has_headings = labels > 1 or widths[0] + max(widths[1:]) > width
    repeated = list(range(has_headings, labels))
    room = width - 2 * has_headings - sum(widths[column] for column in repeated) + 2
    blocks: list[list[int]] = [[]]
    for column in range(labels, len(widths)):
        if blocks[-1] and sum(widths[one] for one in [*blocks[-1], column]) > room:
            blocks.append([])
        blocks[-1].append(column)

    texts = []
    for block in blocks:
        picked = [[row[column] for column in repeated + block] for row in rows]
        lines = to_text(picked, range(len(repeated))).split("\n")
        if has_headings:
            lines = _under_headings([row[0] for row in rows], lines)
        cut = (line[at : at + width] for line in lines for at in range(0, len(line), width))
        texts.append("\n".join(cut))
    return "\n\n".join(texts)


def _under_headings(headings: list[str], lines: list[str]) -> list[str]:
    """Indents the lines, and writes each new heading above its line. The header gets none."""
    result = [f"  {lines[0]}"]
    for (above, heading), line in zip(itertools.pairwise(headings), lines[1:], strict=False):
        result += [f"  {line}"] if heading == above else [heading, f"  {line}"]
    return result
