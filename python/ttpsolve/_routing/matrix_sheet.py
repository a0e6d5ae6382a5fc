"""A matrix in a spreadsheet: bare numbers, or with names along the top, the left or both."""

import functools
import itertools
import math
import re
from collections.abc import Collection, Iterator

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io import numbers
from ttpsolve._io.sheet import Row, Sheet, clean
from ttpsolve._io.spreadsheets import MOST_TITLE_LINES, WrongSheet
from ttpsolve._model.durations import parse_duration
from ttpsolve._model.units import METRES_IN, SECONDS_IN, short_unit
from ttpsolve._routing.matrix import Matrix, is_counting

_NO_ROAD = re.compile(r"(?i)\+?inf(inity)?|\u221e")
_DURATION = re.compile(r"\d+:\d\d:\d\d")
_MOST_CELLS = 16_384  # A row of a spreadsheet has no more.
_MOST_CELLS_FOR_MARK = 50_000


def matrix_of_sheet(sheet: Sheet, names: Collection[str]) -> Matrix:
    """The stops' `names` help to tell a header from a row of numbers."""
    titles, rows = _split_titles(_with_spaces(sheet), names)
    if not rows:
        raise WrongSheet(f"{sheet.name}: the file is empty")
    top = rows[0].cells()
    words = [cell for cell in top[1:] if _is_word(cell)]
    is_worded = len(words) > 1 or any(word in names for word in words)
    has_top = is_worded or _lists_stops(top, len(rows) - 1, names)
    rows = rows[has_top:]
    if not rows:
        raise WrongSheet(f"{sheet.name}: there are no numbers below the header")
    if len(rows) > _core.MAX_STOPS:
        raise WrongSheet(f"{sheet.name}: {len(rows)} rows are above the limit of 5,000 stops")

    left = [row.first_cell() for row in rows]
    is_wider = any(len(row.cells()) > len(rows) for row in (*rows[:2], rows[-1]))
    has_left = all(left) and (
        all(map(_is_word, left))
        or (set(names) <= set(left) and (is_wider or any(map(_is_word, left))))
        or (has_top and is_wider)
    )
    if has_top and has_left and len(top) > len(rows):
        titles.append(top.pop(0))  # This is the corner, which R may leave out.
    values, unit = _read_numbers(rows, int(has_left))
    return Matrix(
        sheet.name,
        values,
        unit or _unit_in(" ".join(titles)),
        left if has_left else None,
        top if has_top else None,
        [row.place for row in rows],
    )


def _with_spaces(sheet: Sheet) -> list[Row]:
    """Spaces separate the numbers of a matrix that has no other separator."""
    texts = (row.content for row in reversed(sheet.rows) if not row.is_blank())
    text = next(texts, "")
    last = re.sub(r'"[^"]*"', "", text).strip() if isinstance(text, str) else ""
    if sheet.dialect.separator in last or " " not in last:
        return sheet.rows
    return [
        Row(row.source, row.line, " ".join(str(row.content).split()), " ") for row in sheet.rows
    ]


def _is_word(cell: str) -> bool:
    kinds = (numbers.EMPTY, numbers.DASH, numbers.UNKNOWN, _NO_ROAD, _DURATION)
    return not numbers.is_number(cell) and not any(kind.fullmatch(cell) for kind in kinds)


def _split_titles(rows: list[Row], names: Collection[str]) -> tuple[list[str], list[Row]]:
    """The text above the matrix, and its rows.

    A row of empty cells stays only if it is needed, as that of a stop with no road out.
    """
    filled = [row for row in rows if not row.is_blank()]
    for row in filled:
        if len(row.content) > 1 << 17 and row.content.count(row.separator) > _MOST_CELLS:
            raise InputError(f"{row.place}: it has more columns than the limit of 5,000 stops")
    titles: list[str] = []
    for row in filled[:MOST_TITLE_LINES]:
        cells = [cell for cell in row.cells() if cell]
        is_remark = cells and cells[0].startswith("# ") and cells[0] not in names
        if not is_remark and (
            len(cells) > 2 or not all(_is_word(c) and c not in names for c in cells)
        ):
            break
        titles.append(" ".join(cells))
    body = filled[len(titles) :]
    if 0 < len(body) < len(names):
        after = filled[len(titles) - 1].line if titles else 0
        with_blanks = [row for row in rows if row.line > after and len(row.content) > 0]
        return titles, with_blanks if len(with_blanks) <= len(body[0].raw_cells()) + 1 else body
    return titles, body


def _lists_stops(top: list[str], rows_below: int, names: Collection[str]) -> bool:
    """Whether a first row of numbers is a header: the stops' own names, or a count of them."""
    labels = top[-rows_below:]
    is_long_enough = rows_below >= len(names) and len(labels) == rows_below
    return is_long_enough and (set(names) <= set(labels) or is_counting(labels))


def _unit_in(title: str) -> str | None:
    """The one unit that a title such as "Driving time (min)" names."""
    words = re.findall(
        r"(?<=[(\[])\w(?=[)\]])|(?<![/\w])[a-z]{2,}(?![/\w])", title.lower().replace("_", " ")
    )
    units = {short_unit(word) for word in words} & {*SECONDS_IN, *METRES_IN}
    return units.pop() if len(units) == 1 else None


def _read_numbers(rows: list[Row], skipped: int) -> tuple[NDArray[np.float64], str | None]:
    """The values, and the unit "s" if the cells hold durations such as 0:12:30."""
    size, usual = len(rows), "." if rows[0].separator == "," else None
    mark = numbers.evident_mark(
        itertools.islice(_marked_cells(rows, skipped), _MOST_CELLS_FOR_MARK)
    )
    kinds = set()

    @functools.lru_cache(1 << 20)
    def value_of(raw: str) -> float:
        cell = clean(raw)
        if numbers.EMPTY.fullmatch(cell):
            return math.nan
        if _NO_ROAD.fullmatch(cell):
            return math.inf
        kinds.add(is_duration := bool(_DURATION.fullmatch(cell)))
        return parse_duration(cell) if is_duration else numbers.parse_number(cell, mark, usual)

    values = np.full((size, size), np.nan)
    is_ragged = size > 2 and len(rows[0].raw_cells()) <= skipped + 1  # The half below the diagonal.
    for index, row in enumerate(rows):
        plain = _plain_row(row, skipped, mark or usual)
        if len(plain) >= size and np.isnan(plain[size:]).all():
            values[index] = plain[:size]
            continue
        cells = list(row.raw_cells()[skipped:])
        while len(cells) > size and not cells[-1].strip():
            cells.pop()
        if len(cells) != size and not (is_ragged and len(cells) - index in (0, 1)):
            raise WrongSheet(
                f"{row.place}: this row has {len(cells)} numbers, but there are {size} rows; "
                "the matrix must be square"
            )
        cells[index : index + 1] = [""]  # The diagonal may hold anything.
        try:
            values[index, : len(cells)] = list(map(value_of, cells))
        except InputError as error:
            raise WrongSheet(f"{row.place}: {error}") from None
    if len(kinds) > 1:
        raise InputError(f"{rows[0].source}: it mixes numbers with times such as 0:12:30")
    return values, "s" if True in kinds else None


def _marked_cells(rows: list[Row], skipped: int) -> Iterator[str]:
    """The cells that could show the decimal mark."""
    for row in rows:
        signs = '."' if row.separator == "," else ".,"
        if not isinstance(row.content, str) or any(sign in _after(row, skipped) for sign in signs):
            yield from row.raw_cells()[skipped:]


def _after(row: Row, skipped: int) -> str:
    """The text of a row after its name."""
    assert isinstance(row.content, str)
    if not skipped:
        return row.content
    name = re.match(
        rf' *("(?:[^"]|"")*"|[^{row.separator}]*){re.escape(row.separator)}?', row.content
    )
    return row.content[name.end() :] if name else ""


def _plain_row(row: Row, skipped: int, mark: str | None) -> NDArray[np.float64]:
    """Reads the usual kind of row at NumPy's speed. Any other gives no numbers."""
    text, separator = _after(row, skipped) if isinstance(row.content, str) else "", row.separator
    if not text or any(sign in text for sign in ".," if sign not in (mark, separator)):
        return np.empty(0)
    if mark == "," != separator:
        text = text.replace(",", ".")
    if "N" in text:
        text = text.replace("NA", "nan")
    if separator != " " and (2 * separator in text or separator in (text[0], text[-1])):
        # Empty cells get a value, in two passes since they may be neighbours.
        empty, filled = 2 * separator, f"{separator}nan{separator}"
        text = f"{separator}{text}{separator}".replace(empty, filled).replace(empty, filled)[1:-1]
    try:
        return np.loadtxt([text], delimiter=separator, comments=None, ndmin=1, quotechar='"')
    except ValueError:
        return np.empty(0)
