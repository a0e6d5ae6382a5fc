"""Reads CSV files as spreadsheets save them: any encoding, separator and decimal mark.

`csv.Sniffer` and pandas guess, and a wrong guess is silent. Here the header decides the separator,
and whatever stays unclear is refused with its line.
"""

import csv
import io
import itertools
import re
import warnings
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from ttpsolve._core import InputError
from ttpsolve._io.files import FilePath, read_bytes, source_name
from ttpsolve._io.number_column import read_numbers
from ttpsolve._io.tables import FORMULA_STARTS

Row = tuple[int, list[str]]  # The number of a line, and its cells.

_MOST_LINES_ABOVE_HEADER = 50


@dataclass(frozen=True)
class Sheet:
    """The header of a CSV file, and the rows below it that hold anything."""

    name: str
    header_line: int
    titles: list[str]
    rows: list[Row]
    separator: str

    @property
    def header(self) -> list[str]:
        return [plain_title(title) for title in self.titles]

    def cells(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for _, row in self.rows]

    def numbers(self, column: int, usual_mark: str | None = None) -> list[float | None]:
        """None stands for an empty cell, or one that says that the value is missing."""
        cells = list(zip((line for line, _ in self.rows), self.cells(column), strict=True))
        return read_numbers(
            self.name, cells, usual_mark or ("." if self.separator == "," else None)
        )


def plain_title(cell: str) -> str:
    """A column's title in lower case, with spaces between its words."""
    return " ".join(cell.lower().replace("_", " ").replace("-", " ").split())


def read_sheet(
    path: FilePath, needed: Iterable[Collection[str]], expected: str, most_rows: int | None = None
) -> Sheet:
    """The header is the first line that has one title of each `needed` group.

    `expected` ends the message if there is no such line.
    """
    name, groups = source_name(path), list(needed)
    text = decode(read_bytes(path), name)
    failure = f"{name}:1: expected a header with {expected}"
    for separator in ",;\t|":
        reader = csv.reader(
            io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True
        )
        lines = ((reader.line_num, [clean(cell) for cell in cells]) for cells in reader)
        try:
            for line, titles in itertools.islice(lines, _MOST_LINES_ABOVE_HEADER):
                header = [plain_title(title) for title in titles]
                if all(set(group).intersection(header) for group in groups):
                    filled = _filled(name, lines, header)
                    rows = list(itertools.islice(filled, most_rows))
                    if next(filled, None):
                        raise InputError(
                            f"{name}: it has more rows than the limit of {most_rows:,}"
                        )
                    return Sheet(name, line, titles, rows, separator)
        except csv.Error as error:
            failure = f"{name}:{reader.line_num}: {error}"
    raise InputError(failure)


def _filled(name: str, lines: Iterable[Row], header: list[str]) -> Iterator[Row]:
    """Passes over empty rows, comments and repeats of the header."""
    named = max(i for i, title in enumerate(header) if title) + 1
    for line, cells in lines:
        is_comment = bool(cells) and cells[0].startswith(("#", "```")) and not any(cells[1:])
        if not any(cells) or is_comment or [plain_title(cell) for cell in cells] == header:
            continue
        if any(cells[named:]):
            raise InputError(
                f"{name}:{line}: more cells than the header has; quote a decimal comma"
            )
        yield line, cells


def decode(content: bytes, name: str) -> str:
    if content.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        return content.decode("utf-32", "replace")
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16", "replace")
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        warnings.warn(
            f"{name} is not UTF-8; its other bytes are read as Windows-1252", stacklevel=2
        )
    escaped = content.decode("utf-8-sig", "surrogateescape")
    return re.sub(
        "[\udc80-\udcff]",
        lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"),
        escaped,
    )


def clean(cell: str) -> str:
    text = " ".join(re.sub(r"[\0\u200b\ufeff\x1a]|\x1b\[[\d;]*m", "", cell).split())
    return text[1:] if text.startswith("'") and text[1:].startswith(FORMULA_STARTS) else text
