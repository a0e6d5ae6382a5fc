"""The time windows of the stops, from the columns earliest and latest."""

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

from ttpsolve._core import InputError
from ttpsolve._io import numbers
from ttpsolve._io.table import Table
from ttpsolve._model.clock_times import DAY, format_clock, parse_clock
from ttpsolve._model.units import SECONDS_IN

_ROLES = ("earliest", "latest")

_ANY_TIME = re.compile(rf"(?i)any( ?time)?|all day|{numbers.DASH.pattern}")
_DATED = re.compile(r"(?:(\d{1,4}[-./]\d\d?[-./]\d{1,4})(?:,? |T))?(.*)")
_EXCELS_NEXT_DAY = "1900-01-01"  # The date that a time cell has from 24:00 on.
_DAWN = 6 * 3600


class Window(NamedTuple):
    """When service may begin, in seconds. NaN is an empty cell."""

    earliest: float
    latest: float


@dataclass(frozen=True)
class Windows:
    """The windows of all stops. That of the start is the working day.

    Attributes:
        earliest: For each stop, in seconds. It is 0 if there is no limit.
        latest: It is infinite if there is no limit.
        has_clock: Whether the seconds count from midnight, so that a plan can show clock times.
        unit: That in the titles of the columns: "s", "min" or "h". It is "" for clock times.
    """

    earliest: list[float]
    latest: list[float]
    has_clock: bool
    unit: str

    @property
    def exist(self) -> bool:
        """Whether there is more than a time of departure."""
        return any(self.earliest[1:]) or min(self.latest) < math.inf


def read_windows(table: Table, index: dict[str, int], depart: float | None) -> Windows:
    """`index` has the number of each stop, by its name. `depart` begins the working day."""
    _check_one_date(table)
    columns = [_read_times(table, role) for role in _ROLES]
    cells = [table.cells(role) for role in _ROLES if role in table.columns]
    is_clock = any(_is_clock(cell) for column in cells for cell in column)

    windows = [Window(math.nan, math.nan)] * len(index)
    rows = [0] * len(index)
    for row, (name, *times) in enumerate(zip(table.cells("stop"), *columns, strict=True)):
        stop = index[name]
        if all(map(math.isnan, windows[stop])):
            windows[stop], rows[stop] = Window(*times), row
        elif not all(map(math.isnan, times)) and str(windows[stop]) != str(Window(*times)):
            raise InputError(
                f"{table.place(row)}: {name!r} has another window in line "
                f"{table.lines[rows[stop]]}, but a stop has one window and one visit; "
                "keep one window, or give the rows different names"
            )
    if depart is not None:
        windows[0] = Window(depart, windows[0].latest)
        if not is_clock:
            _check_counted_from_midnight(table, windows)
    windows = [_in_order(table, row, one) for row, one in zip(rows, windows, strict=True)]
    if is_clock:
        _check_beginning(table, windows)
        for stop in range(1, len(windows)):
            windows[stop] = _on_working_day(windows[stop], windows[0])
            _check_not_afternoon(table, rows[stop], windows[stop], windows[0])
    earliest = [0 if math.isnan(one.earliest) else one.earliest for one in windows]
    latest = [math.inf if math.isnan(one.latest) else one.latest for one in windows]
    has_clock = is_clock or depart is not None or earliest[0] > 0
    unit = next((table.units[role] for role in _ROLES if table.units.get(role) in SECONDS_IN), "")
    return Windows(earliest, latest, has_clock, unit)


def _is_empty(cell: str) -> bool:
    return bool(numbers.EMPTY.fullmatch(cell) or _ANY_TIME.fullmatch(cell))


def _is_clock(cell: str) -> bool:
    return not _is_empty(cell) and not numbers.is_number(cell)


def _date_and_time(cell: str) -> tuple[str, str]:
    parts = _DATED.fullmatch(f"{cell} 0:00" if cell == _EXCELS_NEXT_DAY else cell)
    assert parts
    return parts[1] or "", parts[2]


def _check_one_date(table: Table) -> None:
    """An export may write the day's date before each time."""
    first = ""
    for role in (role for role in _ROLES if role in table.columns):
        for row, (date, _) in enumerate(map(_date_and_time, table.cells(role))):
            if date not in ("", _EXCELS_NEXT_DAY) and date != (first := first or date):
                raise InputError(
                    f"{table.place(row)}: the windows lie on {first} and on {date}; plan one day "
                    "at a time, and write a night's window without dates, as in 22:00 and 02:00"
                )


def _read_times(table: Table, role: str) -> list[float]:
    if role not in table.columns:
        return [math.nan] * len(table.lines)
    unit, cells = table.units[role], table.cells(role)
    scale = SECONDS_IN.get(unit, 1)

    def special(cell: str) -> float | None:
        if _is_empty(cell):
            return math.nan
        if unit in ("s", "min"):
            return None
        date, time = _date_and_time(cell)
        return (parse_clock(time) + DAY * (date == _EXCELS_NEXT_DAY)) / scale

    bare = [row for row, cell in enumerate(cells) if numbers.is_number(cell)]
    if bare and unit not in SECONDS_IN:
        raise table.refusal(
            next((row for row in bare if cells[row] != "0"), bare[0]),
            role,
            "could be a time of day or a number; write times as in 8:30, or give numbers "
            f"a unit, as in the title '{role} (min)'",
        )
    values = table.numbers(role, special)
    hundredths = {round(100 * (values[row] % 1), 6): row for row in reversed(bare)}
    if unit == "h" and {0, 15, 30, 45} >= hundredths.keys() and any(hundredths):
        raise table.refusal(
            hundredths[max(hundredths)],
            role,
            "could be hours and minutes, or hours with a fraction; write times as in 8:30",
        )
    if (wrong := (values < 0) | (values > 1e12 / scale)).any():
        raise table.refusal(int(wrong.argmax()), role, "is out of range")
    seconds: list[float] = (values * scale).round(6).tolist()
    return seconds


def _in_order(table: Table, row: int, window: Window) -> Window:
    """A window that closes before it opens passes midnight, unless a slip is more likely."""
    earliest, latest = window
    cell = table.cell(row, "latest") if latest < earliest or latest == 0 else None
    if cell is None or not (latest < earliest or _is_clock(cell)):
        return window
    is_night = latest == 0 or latest + DAY - earliest <= DAY / 2 or re.search("(?i)a", cell)
    if _is_clock(cell) and is_night and not earliest > latest + DAY:
        return Window(earliest, latest + DAY)
    advice = "; write the afternoon as in 17:00 or 5pm, and the next morning as in 29:00 or 5am"
    opening = format_clock(earliest) if _is_clock(cell) else f"{earliest:.10g} s"
    name = table.cell(row, "stop")
    raise InputError(
        f"{table.place(row)}: {name!r} closes at {cell}, but its window begins at {opening}"
        + advice * _is_clock(cell)
    )


def _check_counted_from_midnight(table: Table, windows: list[Window]) -> None:
    """Numbers may be meant to count from the departure instead."""
    depart = windows[0].earliest
    closings = [one.latest for one in windows[1:] if not math.isnan(one.latest)]
    if closings and max(closings) < depart:
        raise InputError(
            f"{table.name}: all windows close before --depart {format_clock(depart)}, since their "
            "numbers count from midnight; leave out --depart, or write times as in 8:30"
        )


def _check_beginning(table: Table, windows: list[Window]) -> None:
    """Without a beginning, vehicles would set out at midnight for any stop that allows it."""
    if not all(one.earliest >= _DAWN for one in windows[1:]) and math.isnan(windows[0].earliest):
        raise InputError(
            f"{table.name}: nothing says when the day begins, so vehicles might set out at night; "
            "add it as in --depart 8:00, or write it as the start's earliest time"
        )


def _on_working_day(window: Window, day: Window) -> Window:
    """A window comes round every day. In a night shift, 01:00 is after 22:00."""
    if window.earliest == 0 and DAY - 60 <= window.latest <= DAY:
        return Window(math.nan, math.nan)
    times = [time for time in window if not math.isnan(time)]
    if not times or math.isnan(day.earliest):
        return window
    end = day.earliest + DAY / 2 if math.isnan(day.latest) else day.latest

    def overlap(offset: int) -> float:
        return min(times[-1] + offset, end) - max(times[0] + offset, day.earliest)

    offset = max((one for one in (0, DAY, -DAY) if overlap(one) >= 0), key=overlap, default=0)
    return Window(max(window.earliest + offset, 0), window.latest + offset)


def _check_not_afternoon(table: Table, row: int, window: Window, day: Window) -> None:
    """In a day that begins at 8:00, a window from 1:00 to 3:00 is hardly meant for the night."""
    times = [time for time in window if not math.isnan(time)]
    if times and times[0] < _DAWN and times[-1] <= day.earliest:
        cell = table.cell(row, _ROLES[math.isnan(window.earliest)])
        if re.fullmatch(r"[1-5]:\d\d", cell):
            raise InputError(
                f"{table.place(row)}: {cell} is before the day begins; "
                f"write {cell}pm for the afternoon, or {cell}am for the night"
            )
