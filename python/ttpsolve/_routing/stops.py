"""The table of stops: a spreadsheet, a DataFrame or a mapping of columns."""

import functools
import math
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io import numbers
from ttpsolve._io.messages import Listener, listing
from ttpsolve._io.sheet import as_cell
from ttpsolve._io.table import Layout, Table, read_table
from ttpsolve._model import checks
from ttpsolve._model.durations import parse_duration
from ttpsolve._model.units import METRES_IN, SECONDS_IN
from ttpsolve._routing.earth import great_circle
from ttpsolve._routing.windows import Windows, read_windows

#: What each column may be called.
TITLES = {
    "stop": "stop|stop name|name|customer name|stop id|id|customer id|customer|location|site",
    "lat": "lat|latitude",
    "lon": "lon|lng|long|longitude",
    "x": "x",
    "y": "y",
    "weight": "weight|demand|kg",
    "value": "value|profit|prize",
    "service": "service|service time",
    "delivery": "delivery",
    "pickup": "pickup|pick up",
    "earliest": "earliest|open|opens|earliest time|opening time|window start",
    "latest": "latest|close|closes|latest time|closing time|window end",
}
GOODS = ("weight", "delivery", "pickup")
_AMOUNTS = (*GOODS, "value", "service")
STOPS_LAYOUT = Layout(
    {role: titles.split("|") for role, titles in TITLES.items()},
    needed=["stop"],
    numeric=("lat", "lon", "x", "y", *_AMOUNTS),
    first_wins=["stop"],
    most_rows=_core.MAX_ROWS,
)
_RANGES = {
    "lat": ("latitude", -90, 90),
    "lon": ("longitude", -180, 180),
    **{role: (role, 0, 1e12) for role in GOODS},
    "service": ("service time", 0, 1e12),
}


@dataclass(frozen=True)
class Stops:
    """The stops and their rows. Row 0 is the start, and each further row is an item at a stop.

    Attributes:
        table: What was read.
        table_rows: For each row, its index in that table, where the start may be any row.
        names: Of the stops, in the order of their first rows.
        stop_of_row: For each row, its index into `names`.
        amounts: Its columns of goods, value and service. NaN is an empty cell.
        coordinates: For each stop, x and y or longitude and latitude. NaN means unknown.
        unit: That of the coordinates: "deg", a length, or "" if the titles give none.
        further: The other columns, by their titles.
    """

    table: Table
    table_rows: list[int]
    names: list[str]
    stop_of_row: list[int]
    amounts: dict[str, NDArray[np.float64]]
    coordinates: NDArray[np.float64]
    unit: str
    further: dict[str, list[str]]
    windows: Windows

    @functools.cached_property
    def items_at(self) -> list[list[int]]:
        """For each stop, the numbers of its items. Item 0 is row 1."""
        items: list[list[int]] = [[] for _ in self.names]
        for item, stop in enumerate(self.stop_of_row[1:]):
            items[stop].append(item)
        return items

    @functools.cached_property
    def has_coordinates(self) -> bool:
        return not np.isnan(self.coordinates).all()

    @functools.cached_property
    def weights(self) -> NDArray[np.float64]:
        """For each row, all that is delivered and picked up. NaN if its cells are empty."""
        goods = np.array([self.column(role) for role in GOODS])
        return np.where(np.isnan(goods).all(axis=0), np.nan, np.nansum(goods, axis=0))

    @property
    def weight_unit(self) -> str:
        """That in the titles of the goods, or ""."""
        units = [self.table.units[role] for role in GOODS if role in self.amounts]
        titles = [self.table.title(role).lower() for role in GOODS if role in self.amounts]
        return max(units, default="") or "kg" * ("kg" in titles)

    @property
    def source(self) -> str:
        return self.table.name

    @property
    def geographic(self) -> bool:
        return self.unit == "deg"

    def column(self, role: str) -> NDArray[np.float64]:
        return self.amounts.get(role, np.full(len(self.table_rows), np.nan))

    def as_named(self, labels: list[str]) -> list[str]:
        """Spells another file's labels as the stops, if only their case or Unicode form differs."""
        return _respelled(labels, self.names)

    def describe(self, stop: int) -> str:
        """The beginning of a message about a stop."""
        return self.describe_row(self.stop_of_row.index(stop))

    def describe_row(self, row: int) -> str:
        return f"{self.table.place(self.table_rows[row])}: {self.names[self.stop_of_row[row]]!r}"

    def metres(
        self, first: NDArray[np.float64], second: NDArray[np.float64]
    ) -> NDArray[np.float64]:
        """The straight distances between points in these coordinates."""
        if self.geographic:
            return great_circle(first, second)
        lengths: NDArray[np.float64] = np.hypot(*(first - second).T)
        return lengths * METRES_IN[self.unit or "m"]

    def require_coordinates(self, purpose: str, *, geographic: bool = False) -> None:
        wanted = "lat and lon" if geographic else "lat and lon, or x and y"
        unknown = np.isnan(self.coordinates).any(axis=1)
        if unknown.all() or (geographic and not self.geographic):
            advice = self.table.advice_on("lat")
            raise InputError(f"{self.source}: {purpose} needs the columns {wanted}{advice}")
        if unknown.any():
            stop = self.describe(int(unknown.argmax()))
            raise InputError(f"{stop} has no coordinates, which {purpose} needs")


def read_stops(
    given: Any,
    layout: Layout,
    sheet: str | None,
    start: str | None,
    depart: float | None,
    tell: Listener,
) -> Stops:
    """`tell` gets a note on whatever the plan will not use."""
    table = read_table(given, layout, tell, name="<stops>", sheet=sheet)
    labels = table.cells("stop")
    if not labels:
        raise InputError(f"{table.name}: there is no stop; the first row must be the start")
    if "" in labels:
        raise InputError(f"{table.place(labels.index(''))}: the stop's name is missing")
    first = 0 if start is None else _start_row(table, as_cell(start))
    rows = [first, *(row for row in range(len(labels)) if row != first)]
    index = {name: number for number, name in enumerate(dict.fromkeys(labels[r] for r in rows))}
    if len(index) > _core.MAX_STOPS:
        raise InputError(f"{table.name}: {len(index)} stops are above the limit of 5,000")

    axes, unit = _axes(table)
    coordinates = np.full((len(index), 2), np.nan)
    for row, point in enumerate(zip(*(_read_column(table, role) for role in axes), strict=True)):
        known = coordinates[index[labels[row]]]
        if np.isnan(known).any():
            known[:] = point
        elif (np.abs(known - point) > 1e-9).any():
            raise InputError(
                f"{table.place(row)}: {labels[row]!r} lies elsewhere in an earlier row; "
                "different stops need different names"
            )
    amounts = {role: _read_column(table, role)[rows] for role in _amounts(table)}
    windows = read_windows(table, index, depart)
    if ignored := " and ".join(role for role, column in amounts.items() if abs(column[0]) > 0):
        tell("note", f"{table.place(first)}: this row is the start, so its {ignored} is not used")
    if shared := [name for name, count in Counter(labels).items() if count > 1]:
        tell("note", f"{table.name}: rows of one name are items at one stop: {listing(shared, 5)}")
    times = [role for role in ("earliest", "latest") if role in table.columns]
    used = {table.columns[role] for role in ("stop", *axes, *amounts, *times)}
    further = {title: [cells[r] for r in rows] for title, cells in _further(table, used, tell)}
    stop_of_row = [index[labels[row]] for row in rows]
    names = list(index)
    return Stops(table, rows, names, stop_of_row, amounts, coordinates, unit, further, windows)


def _amounts(table: Table) -> list[str]:
    """The roles of the columns of amounts. A template may have empty ones for goods both ways."""
    filled = [role for role in GOODS if role in table.columns and any(table.cells(role))]
    if len(filled) > 1 and "weight" in filled:
        raise InputError(
            f"{table.header_place}: the load could be {table.title('weight')!r} or "
            f"{table.title(filled[1])!r}; keep either weight, or delivery and pickup, "
            "and remove or rename the other"
        )
    if len(units := {table.units[role] for role in filled} - {""}) > 1:
        raise InputError(
            f"{table.header_place}: give delivery and pickup in one unit, "
            f"not in {listing(sorted(units))}"
        )
    return [role for role in (*(filled or ["weight"]), "value", "service") if role in table.columns]


def _respelled(labels: list[str], names: list[str]) -> list[str]:
    def folded(name: str) -> str:
        return unicodedata.normalize("NFC", name).casefold()

    exact, alike = set(names), {folded(name): name for name in names}
    if len(alike) < len(exact):
        return labels
    return [label if label in exact else alike.get(folded(label), label) for label in labels]


def _start_row(table: Table, start: str) -> int:
    labels = table.cells("stop")
    (name,) = _respelled([start], labels)
    if name not in labels:
        hint = checks.did_you_mean(name, labels)
        raise InputError(f"the start: {table.name} has no stop {name!r}{hint}")
    return labels.index(name)


def _axes(table: Table) -> tuple[tuple[str, ...], str]:
    """The roles of the two coordinates, eastwards first, and their unit."""
    for axes in (("lon", "lat"), ("x", "y")):
        present = [role for role in axes if role in table.columns]
        if len(present) == 1:
            (absent,) = set(axes) - set(present)
            raise InputError(
                f"{table.header_place}: there is a column {present[0]}, but no column {absent}"
                + table.advice_on(absent)
            )
        if not present:
            continue
        units = {table.units[role] for role in axes} - {""}
        is_planar = axes == ("x", "y")
        if not is_planar and not units & {"rad", "radians", *METRES_IN}:
            return axes, "deg"
        if is_planar and len(units) <= 1 and units <= {"deg", *METRES_IN}:
            return axes, units.pop() if units else ""
        wanted = "one unit: m, km, mi or deg" if is_planar else "degrees"
        raise InputError(
            f"{table.header_place}: give {axes[0]} and {axes[1]} in {wanted}, "
            f"not in {listing(sorted(units))}"
        )
    return (), ""


def _read_column(table: Table, role: str) -> NDArray[np.float64]:
    """NaN is an empty cell. A service time is in seconds."""
    unit = table.units[role]
    scale = SECONDS_IN.get(unit or "s") if role == "service" else 1
    if scale is None:
        raise InputError(f"{table.header_place}: give the service in s, min or h, not in {unit!r}")

    def special(cell: str) -> float | None:
        if not cell or (role not in (*GOODS, "service") and numbers.EMPTY.fullmatch(cell)):
            return math.nan
        if numbers.DASH.fullmatch(cell) and role != "value":
            return 0 if role in _AMOUNTS else math.nan
        if role == "service" and re.fullmatch(r"\d+:\d\d:\d\d|\d.*[a-z]", cell):
            return parse_duration(cell) / scale
        return None

    column = table.numbers(role, special) * scale
    kind = {"x": "lon", "y": "lat"}.get(role, role) if unit == "deg" else role
    noun, low, high = _RANGES.get(kind, (role, -1e12, 1e12))
    if (wrong := (column < low) | (column > high)).any():
        row = int(wrong.argmax())
        raise InputError(
            f"{table.place(row)}: the {noun} must be from {low:g} to {high:g}, "
            f"not {column[row]:.12g}"
        )
    return column


def _further(table: Table, used: set[int], tell: Listener) -> list[tuple[str, list[str]]]:
    further: dict[str, list[str]] = {}
    remarks, absent = [], [role for role in TITLES if role not in table.columns]
    for place, title in enumerate(table.titles):
        cells = table.cells(place)
        if place in used or not (title or any(cells)):
            continue
        title = title or f"column {place + 1}"
        hint = checks.did_you_mean(title, absent, cutoff=0.7)
        remarks.append(repr(title) + (f" ({hint.removeprefix('; ')})" if hint else ""))
        further[f"{title} {place + 1}" if title in further else title] = cells
    if remarks:
        tell("note", f"{table.name}: only copied to the plan, and not used: {', '.join(remarks)}")
    return list(further.items())
