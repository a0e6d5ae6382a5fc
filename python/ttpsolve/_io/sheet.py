"""A grid of cells, as it comes from a CSV file, a workbook or Python."""

import csv
import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ttpsolve._core import InputError
from ttpsolve._io.tables import FORMULA_STARTS, Dialect
from ttpsolve._model import checks
from ttpsolve._model.durations import format_duration


@dataclass(frozen=True)
class Row:
    """One row. That of a CSV file stays text until it is needed, since a matrix can be huge.

    Attributes:
        source: The file's name in messages.
        line: Where the row begins.
        held: The whole text of a CSV file, or else the row's cells. Rows share one text, since
            the allocator would not give the memory of thousands of separate lines back.
        span: Where the row is in that text.
    """

    source: str
    line: int
    held: str | Sequence[str]
    separator: str = ","
    span: tuple[int, int | None] = (0, None)

    @property
    def content(self) -> str | Sequence[str]:
        """Its text in a CSV file, or else its cells."""
        return self.held[slice(*self.span)] if isinstance(self.held, str) else self.held

    @property
    def place(self) -> str:
        return f"{self.source}:{self.line}"

    def is_blank(self) -> bool:
        if isinstance(self.content, str):
            return not re.search(rf'[^\s"\x1a\0{self.separator}]', self.content)
        return not any(self.content)

    def raw_cells(self) -> Sequence[str]:
        """The cells as they were saved, empty ones at the end included."""
        return self._split(self.content) if isinstance(self.content, str) else self.content

    def cells(self) -> list[str]:
        """The cleaned cells, up to the last one that holds anything."""
        cells = [cell and clean(cell) for cell in self.raw_cells()]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def first_cell(self) -> str:
        """This leaves the rest of a long row unsplit."""
        if not isinstance(self.content, str):
            return self.content[0]
        end = self.content.find(self.separator, self.content.rfind('"') + 1)
        return clean(self._split(self.content[:end] if end >= 0 else self.content)[0])

    def _split(self, text: str) -> list[str]:
        try:
            return next(csv_reader(iter([text]), self.separator)) or [""]
        except csv.Error as error:
            raise quote_error(self.place, error) from None


@dataclass(frozen=True)
class Sheet:
    """All rows of one grid, blank ones included.

    Attributes:
        name: Its name in messages.
        dialect: How a CSV file must be written to open where this one was saved.
    """

    name: str
    rows: list[Row]
    dialect: Dialect


def csv_reader(lines: Iterator[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)


def quote_error(place: str, error: csv.Error) -> InputError:
    return InputError(
        f"{place}: a quote that opens here does not close at the end of its cell ({error}); "
        "close it, and double any quote within the cell"
    )


def clean(cell: str) -> str:
    """Text without invisible signs, and without the apostrophe that guards against a formula."""
    text = " ".join(re.sub(r"[\0\u200b\ufeff\x1a]", "", cell).split())
    return text[1:] if text.startswith("'") and text[1:].startswith(FORMULA_STARTS) else text


def as_cell(value: object) -> str:
    """A value from Python or from a workbook, as a spreadsheet would show it."""
    if isinstance(value, str):
        return clean(checks.text("a cell", value))
    text = str(value)
    if text in ("None", "nan", "<NA>", "NaT"):
        return ""
    if isinstance(value, datetime.timedelta):
        return "-" * (value.days < 0) + format_duration(value.total_seconds())
    return text.removesuffix(".0")
