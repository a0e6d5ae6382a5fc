"""A matrix as a CSV file: bare numbers, or with names along the top, the left or both.

A file may hold 25 million numbers, so it is never split into cells all at once.
"""

import csv
import itertools
import re
from collections.abc import Collection, Iterator

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.number_column import evident_mark, is_number_or_missing, read_numbers
from ttpsolve._io.spreadsheet import clean, decode
from ttpsolve._routing.matrix import Matrix, is_counting

_NO_ROAD = re.compile(r"(?i)\+?inf(inity)?|\u221e")
_IDLE_LINE = re.compile(rb"\s*(\x1a?$|```|# )")
_MOST_TITLE_LINES = 50
_MOST_LINES = 2 * _core.MAX_STOPS + _MOST_TITLE_LINES  # Every other one may be blank.


class _Lines:
    """The lines of a file that hold anything, as cells."""

    def __init__(self, content: bytes, name: str) -> None:
        if content.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\0" in content[:4]:
            content = decode(content, name).encode()
        self.name, self._content = name, content
        spans = (
            (number, begin, end)
            for number, (begin, end) in enumerate(_each_line(content), 1)
            if not _IDLE_LINE.match(content, begin, end)
        )
        self._spans = list(itertools.islice(spans, _MOST_LINES + 1))
        if len(self._spans) > _MOST_LINES:
            raise InputError(f"{name}: it has more rows than the limit of 5,000 stops")
        if not self._spans:
            raise InputError(f"{name}: the file is empty")
        # A comma may be a decimal mark, so it separates cells only if no other sign does.
        sample = re.sub(r'"[^"]*"', "", self.text(len(self) // 2))
        self.separator = next((sign for sign in "\t;|," if sign in sample), " ")

    def __len__(self) -> int:
        return len(self._spans)

    def number(self, index: int) -> int:
        return self._spans[index][0]

    def first_and_rest(self, index: int) -> tuple[str, str]:
        """The first cell, and the text after it."""
        text, sign = self.text(index), re.escape(self.separator)
        first = re.match(rf' *(?:"((?:[^"]|"")*)" *?|([^{sign}]*))(?:{sign}|$)', text)
        assert first
        return first[2] if first[1] is None else first[1].replace('""', '"'), text[first.end() :]

    def cells(self, index: int) -> list[str]:
        text = self.text(index)
        if '"' not in text:
            return text.split(None if self.separator == " " else self.separator)
        try:
            return next(csv.reader([text], delimiter=self.separator, skipinitialspace=True))
        except csv.Error as error:
            raise InputError(f"{self.name}:{self.number(index)}: {error}") from None

    def is_blank(self, index: int) -> bool:
        return not self.text(index).strip(f'{self.separator} "')

    def text(self, index: int) -> str:
        _, begin, end = self._spans[index]
        return decode(self._content[begin:end], self.name).strip("\r\n\0\x1a ")


def _each_line(content: bytes) -> Iterator[tuple[int, int]]:
    """Where each line begins and ends."""
    ending, begin = b"\n" if b"\n" in content else b"\r", 0
    while begin < len(content):
        end = content.find(ending, begin) + 1 or len(content)
        yield begin, end
        begin = end


def read_matrix_csv(content: bytes, name: str, names: Collection[str]) -> Matrix:
    """The stops' `names` help to tell a header from a row of numbers."""
    lines = _Lines(content, name)
    rows = _without_titles(lines, names)
    top = [clean(cell) for cell in lines.cells(rows[0])]
    words = [cell for cell in top[1:] if _is_word(cell)]
    is_worded = len(words) > 1 or any(word in names for word in words)
    has_top = is_worded or _lists_stops(top, len(rows) - 1, names)
    rows = rows[has_top:]
    left = [clean(lines.first_and_rest(index)[0]) for index in rows]
    if not rows:
        raise InputError(f"{name}: there are no numbers below the header")
    if len(rows) > _core.MAX_STOPS:
        raise InputError(f"{name}: {len(rows)} rows are above the limit of 5,000 stops")
    is_wider = any(_filled_width(lines.cells(index)) > len(rows) for index in rows[:2])
    has_left = all(left) and (
        all(map(_is_word, left))
        or (set(names) <= set(left) and (is_wider or any(map(_is_word, left))))
        or (has_top and is_wider)
    )
    top = top[: _filled_width(top)]
    if has_left and len(top) > len(rows):
        top = top[1:]  # This is the corner, which R may leave out.
    values = _read_numbers(lines, rows, int(has_left))
    places = [f"{name}:{lines.number(index)}" for index in rows]
    return Matrix(name, values, left if has_left else None, top if has_top else None, places)


def _is_word(cell: str) -> bool:
    return not is_number_or_missing(cell) and not _NO_ROAD.fullmatch(cell)


def _filled_width(cells: list[str]) -> int:
    return next((count for count in range(len(cells), 0, -1) if cells[count - 1].strip()), 0)


def _without_titles(lines: _Lines, names: Collection[str]) -> list[int]:
    """A row of empty cells stays only if it is needed, as that of a stop with no road out."""

    def is_title(index: int) -> bool:
        filled = [clean(cell) for cell in lines.cells(index) if cell.strip()]
        return len(filled) <= 2 and all(_is_word(c) and c not in names for c in filled)

    rows = [index for index in range(len(lines)) if not lines.is_blank(index)]
    first = next((index for index in rows[:_MOST_TITLE_LINES] if not is_title(index)), 0)
    rows = [index for index in rows if index >= first]
    return rows if len(rows) >= len(names) else list(range(len(lines)))


def _lists_stops(top: list[str], rows_below: int, names: Collection[str]) -> bool:
    """Whether a first row of numbers is a header: the stops' own names, or a count of them."""
    labels = top[: _filled_width(top)][-rows_below:]
    is_long_enough = rows_below >= len(names) and len(labels) == rows_below
    return is_long_enough and (set(names) <= set(labels) or is_counting(labels))


def _read_numbers(lines: _Lines, rows: list[int], skipped: int) -> NDArray[np.float64]:
    size = len(rows)

    def cells_of(index: int) -> list[str]:
        cells = lines.cells(index)[skipped:]
        count = max(_filled_width(cells), min(len(cells), size))
        if count != size:
            raise InputError(
                f"{lines.name}:{lines.number(index)}: this row has {count} numbers, "
                f"but there are {size} rows; the matrix must be square"
            )
        return cells[:size]

    def text_of(index: int) -> str:
        return lines.first_and_rest(index)[1] if skipped else lines.text(index)

    def marked_cells() -> Iterator[str]:
        signs = "." if lines.separator == "," else ".,"
        for index in rows:
            if any(sign in text_of(index) for sign in signs + '"'):
                yield from (cell for cell in cells_of(index) if not cell.isdecimal())

    evident = evident_mark(marked_cells())
    mark = evident or ("." if lines.separator == "," else None)
    values = np.empty((size, size))
    for row, index in enumerate(rows):
        plain = _plain_row(text_of(index), lines.separator, mark)
        if len(plain) == size:
            values[row] = plain
            continue
        cells = cells_of(index)
        cells[row] = cells[row] if is_number_or_missing(cells[row]) else ""
        numbered = [
            (lines.number(index), "" if _NO_ROAD.fullmatch(cell) else cell)
            for cell in map(clean, cells)
        ]
        values[row] = read_numbers(lines.name, numbered, mark, is_sure=bool(evident))
    return values


def _plain_row(text: str, separator: str, mark: str | None) -> NDArray[np.float64]:
    """Reads the usual kind of row at NumPy's speed. Any other gives no numbers."""
    if any(sign in text for sign in ".," if sign not in (mark, separator)) or not text.strip():
        return np.empty(0)
    text = (text.replace(",", ".") if mark == "," else text).replace("NA", "nan")
    if separator != " ":  # Empty cells get a value, in two passes since they may be neighbours.
        empty, filled = 2 * separator, f"{separator}nan{separator}"
        text = f"{separator}{text}{separator}".replace(empty, filled).replace(empty, filled)[1:-1]
    try:
        return np.loadtxt([text], delimiter=separator.strip(" ") or None, comments=None, ndmin=1)
    except ValueError:
        return np.empty(0)
