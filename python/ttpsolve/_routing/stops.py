"""The table of stops: a CSV file, a DataFrame or a mapping of columns."""

import os
import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.number_column import evident_mark
from ttpsolve._io.output import Listener
from ttpsolve._io.spreadsheet import Sheet, clean, read_sheet
from ttpsolve._model import checks

#: What each column may be called. If several titles occur, the first of these wins.
_TITLES = {
    "stop": ["stop", "stop name", "name", "stop id", "id", "customer", "location", "site"],
    "lat": ["lat", "latitude"],
    "lon": ["lon", "lng", "long", "longitude"],
    "x": ["x"],
    "y": ["y"],
    "weight": ["weight", "demand", "kg", "weight kg"],
    "value": ["value", "profit", "prize"],
    "service": ["service", "service time", "service s", "service seconds"],
}
STOP_TITLES = _TITLES["stop"]

_SERVICE_UNITS = {"": 1, "s": 1, "sec": 1, "seconds": 1, "min": 60, "minutes": 60, "h": 3600}
_RANGES = {
    "lat": ("latitude", -90, 90),
    "lon": ("longitude", -180, 180),
    "weight": ("weight", 0, 1e12),
    "service": ("service time", 0, 1e12),
}


@dataclass(frozen=True)
class Stops:
    """The rows of the table. Row 0 is the start, and each further row is an item at a stop.

    Attributes:
        source: The table's name in messages.
        names: Of the stops, in the order of their first rows.
        lines: For each row, its line in the file.
        stop_of_row: For each row, its index into `names`.
        amounts: The columns weight, value and service that it has. NaN is an empty cell.
        coordinates: For each stop, x and y or longitude and latitude. NaN means unknown.
        geographic: Whether those are degrees.
        further: The other columns, by their titles.
    """

    source: str
    names: list[str]
    lines: list[int]
    stop_of_row: list[int]
    amounts: dict[str, NDArray[np.float64]]
    coordinates: NDArray[np.float64]
    geographic: bool
    further: dict[str, list[str]]

    def column(self, role: str) -> NDArray[np.float64]:
        return self.amounts.get(role, np.full(len(self.lines), np.nan))

    def as_named(self, labels: list[str]) -> list[str]:
        """Spells another file's labels as the stops, if only their case or Unicode form differs."""

        def folded(name: str) -> str:
            return unicodedata.normalize("NFC", name).casefold()

        exact, alike = set(self.names), {folded(name): name for name in self.names}
        if len(alike) < len(exact):
            return labels
        return [label if label in exact else alike.get(folded(label), label) for label in labels]

    def describe(self, stop: int) -> str:
        """The beginning of a message about a stop."""
        return f"{self.source}:{self.lines[self.stop_of_row.index(stop)]}: {self.names[stop]!r}"

    def require_coordinates(self, purpose: str, *, geographic: bool = False) -> None:
        wanted = "lat and lon" if geographic else "lat and lon, or x and y"
        unknown = np.isnan(self.coordinates).any(axis=1)
        if unknown.all() or (geographic and not self.geographic):
            raise InputError(f"{self.source}: {purpose} needs the columns {wanted}")
        if unknown.any():
            stop = self.describe(int(unknown.argmax()))
            raise InputError(f"{stop} has no coordinates, which {purpose} needs")


def read_stops(given: Any, tell: Listener) -> Stops:
    """`tell` gets a note on whatever the plan will not use."""
    sheet = as_sheet(given, "<stops>")
    if not sheet.rows:
        raise InputError(f"{sheet.name}: there is no stop; the first row must be the start")
    places = _find_columns(sheet)
    lines = [line for line, _ in sheet.rows]
    labels = sheet.cells(places.pop("stop"))
    if "" in labels:
        raise InputError(f"{sheet.name}:{lines[labels.index('')]}: the stop's name is missing")
    index = {name: number for number, name in enumerate(dict.fromkeys(labels))}
    if len(index) > _core.MAX_STOPS:
        raise InputError(f"{sheet.name}: {len(index)} stops are above the limit of 5,000")

    numbers = _read_columns(sheet, places)
    geographic = "lat" in numbers
    axes = [numbers.pop(role) for role in ("lon", "lat", "x", "y") if role in numbers]
    stop_of_row = [index[label] for label in labels]
    coordinates = np.full((len(index), 2), np.nan)
    for row, point in enumerate(zip(*axes, strict=True)):
        known = coordinates[stop_of_row[row]]
        if np.isnan(known).any():
            known[:] = point
        elif (np.abs(known - point) > 1e-9).any():
            raise InputError(
                f"{sheet.name}:{lines[row]}: {labels[row]!r} lies elsewhere in an earlier row; "
                "different stops need different names"
            )
    if ignored := [role for role, column in numbers.items() if abs(column[0]) > 0]:
        what = " and ".join(ignored)
        tell("note", f"{sheet.name}:{lines[0]}: this row is the start, so its {what} is not used")
    further = _further_columns(sheet, {*places.values(), _find_columns(sheet)["stop"]}, tell)
    names = list(index)
    return Stops(sheet.name, names, lines, stop_of_row, numbers, coordinates, geographic, further)


def as_sheet(given: Any, name: str) -> Sheet:
    """A table with a column of stops. Columns from Python get the same checks as a file's."""
    if isinstance(given, str | os.PathLike):
        return read_sheet(given, [STOP_TITLES], "the column stop", _core.MAX_ROWS)
    if not hasattr(given, "items"):
        raise TypeError(f"expected a path, a DataFrame or a dict, not {type(given).__name__}")
    if getattr(getattr(given, "index", None), "name", None) not in (None, *given):
        given = given.reset_index()  # A DataFrame may hold the names in its index.
    titles, columns = [], []
    for title, column in given.items():
        if isinstance(column, str | Mapping) or not isinstance(column, Collection):
            raise InputError(f"{name}: the column {title!r} must be a list or an array")
        if len(column) > _core.MAX_ROWS:
            raise InputError(f"{name}: {len(column)} rows are above the limit of 50,000")
        titles.append(as_cell(title))
        columns.append([as_cell(value) for value in column])
    if len({len(column) for column in columns}) > 1:
        lengths = dict(zip(titles, map(len, columns), strict=True))
        raise InputError(f"{name}: the columns differ in length: {lengths}")
    rows = [(line, list(row)) for line, row in enumerate(zip(*columns, strict=True), 1)]
    sheet = Sheet(name, 0, titles, rows, ",")
    if not set(STOP_TITLES).intersection(sheet.header):
        raise InputError(f"{name}: expected the column stop, but found {titles}")
    return sheet


def as_cell(value: object) -> str:
    """A value from Python as a spreadsheet would save it."""
    if isinstance(value, str):
        return clean(checks.text("a cell", value))
    text = str(value)
    return "" if text in ("None", "nan", "<NA>", "NaT") else text.removesuffix(".0")


def _split_unit(title: str) -> tuple[str, str]:
    """A title such as "service (min)" as its name and its unit."""
    parts = re.fullmatch(r"(.*?) ?(?:[(\[](.*)[)\]]|\b(min|minutes))", title)
    return (parts[1], parts[2] or parts[3] or "") if parts else (title, "")


def _find_columns(sheet: Sheet) -> dict[str, int]:
    header = [_split_unit(title)[0] for title in sheet.header]
    where, places = f"{sheet.name}:{sheet.header_line}", {}
    for role, titles in _TITLES.items():
        present = [title for title in titles if title in header]
        if not present:
            continue
        if header.count(present[0]) > 1:
            raise InputError(f"{where}: two columns have the title {present[0]!r}")
        if len(present) > 1 and present[0] != role and role != "stop":
            choices = " or ".join(map(repr, present))
            raise InputError(f"{where}: the {role} could be {choices}; call one of them {role!r}")
        places[role] = header.index(present[0])
    for first, second in (("lat", "lon"), ("lon", "lat"), ("x", "y"), ("y", "x")):
        if first in places and second not in places:
            raise InputError(f"{where}: there is a column {first}, but no column {second}")
        if first == "lon" and first in places:
            places = {role: place for role, place in places.items() if role not in ("x", "y")}
    return places


def _read_columns(sheet: Sheet, places: dict[str, int]) -> dict[str, NDArray[np.float64]]:
    """A column whose own numbers leave the decimal mark open follows the other columns."""
    degrees = [
        cell for role in ("lat", "lon") if role in places for cell in sheet.cells(places[role])
    ]
    mark = evident_mark(cell for place in places.values() for cell in sheet.cells(place))
    mark = mark or next((one for one in ".," if any(one in cell for cell in degrees)), None)
    numbers = {}
    for role, place in places.items():
        column = np.array(sheet.numbers(place, mark), dtype=np.float64)
        noun, low, high = _RANGES.get(role, (role, -1e12, 1e12))
        if (wrong := (column < low) | (column > high)).any():
            row = int(wrong.argmax())
            raise InputError(
                f"{sheet.name}:{sheet.rows[row][0]}: the {noun} must be from {low:g} to {high:g}, "
                f"not {column[row]:.12g}"
            )
        if role == "service":
            unit = _split_unit(sheet.header[place])[1]
            if unit not in _SERVICE_UNITS:
                raise InputError(f"{sheet.name}: give the service in s, min or h, not in {unit!r}")
            column *= _SERVICE_UNITS[unit]
        numbers[role] = column
    return numbers


def _further_columns(sheet: Sheet, used: set[int], tell: Listener) -> dict[str, list[str]]:
    further, remarks = {}, []
    absent = [role for role in _TITLES if not set(_TITLES[role]).intersection(sheet.header)]
    for place, title in enumerate(sheet.titles):
        cells = sheet.cells(place)
        if place in used or not (title or any(cells)):
            continue
        title = title or f"column {place + 1}"
        hint = checks.did_you_mean(title, absent, cutoff=0.7)
        remarks.append(repr(title) + (f" ({hint.removeprefix('; ')})" if hint else ""))
        further[f"{title} {place + 1}" if title in further else title] = cells
    if remarks:
        tell("note", f"{sheet.name}: only copied to the plan, and not used: {', '.join(remarks)}")
    return further
