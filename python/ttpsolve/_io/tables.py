"""Tables for spreadsheets and for the terminal."""

import csv
import io
from collections.abc import Container, Iterable, Sequence

Cell = str | int | float | None

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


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


def to_text(rows: Sequence[Sequence[str]], left: Container[int] = (0,)) -> str:
    """Aligns the columns: those numbered in `left` to the left, and the others to the right."""
    from tabulate import tabulate  # It is slow to import, and most commands print no table.

    sides = ["left" if column in left else "right" for column in range(len(rows[0]))]
    return tabulate(rows, tablefmt="plain", colalign=sides, disable_numparse=True)
