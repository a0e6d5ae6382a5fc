"""The vehicles: from the options of `route`, and from a table with a row for each kind."""

import dataclasses
import math
import re
from collections.abc import Mapping
from typing import Any

from ttpsolve._core import InputError
from ttpsolve._io import numbers
from ttpsolve._io.messages import Listener, listing
from ttpsolve._io.sheet import as_cell
from ttpsolve._io.table import Layout, Table, plain_title, read_table
from ttpsolve._model import checks
from ttpsolve._model.durations import parse_duration
from ttpsolve._model.units import SECONDS_IN

_TITLES = {
    "vehicle": "vehicle|vehicle type|vehicle name|vehicle id|kind|type",
    "count": "count|vehicles|number|quantity|qty",
    "capacity": "capacity|payload",
    "loaded speed": "loaded speed",
    "loaded cost": "loaded cost",
    "cost per hour": "cost per hour|hourly cost",
    "fixed cost": "fixed cost",
    "waiting cost": "waiting cost",
    "speed": "speed",
    "shift": "shift",
    "reload": "reload|reload time",
    "end": "end",
    "deliver": "deliver",
}
_RANGES = {
    "count": (0, 1_000_000),
    "capacity": (0, 1e12),
    "loaded speed": (0.001, 1),
    "loaded cost": (1, 1000),
    "cost per hour": (0, 1e12),
    "fixed cost": (0, 1e12),
    "waiting cost": (0, 1000),
    "speed": (0.001, 1e6),
    "shift": (0.001, 1e12),
    "reload": (0, 1e12),
}
FLEET_LAYOUT = Layout(
    {role: titles.split("|") for role, titles in _TITLES.items()},
    needed=["vehicle"],
    numeric=list(_RANGES),
    first_wins=["vehicle"],
    most_rows=1000,
)

_FACTOR = {"": 1, "factor": 1}
#: The units that a title may have, with their sizes. Costs are in any currency.
_UNITS: dict[str, Mapping[str, float]] = {
    "loaded speed": _FACTOR,
    "loaded cost": _FACTOR,
    "waiting cost": _FACTOR,
    "speed": {"": 1, "km/h": 1, "kmh": 1, "kph": 1, "mph": 1.609344},
    "shift": {"": 1, "h:mm": 1, "hh:mm": 1, **SECONDS_IN},
    "reload": {"": 1, **SECONDS_IN},
}
_IN_WEIGHT_UNIT: dict[str, Mapping[str, float]] = {
    "kg": {"kg": 1, "t": 1e3},
    "t": {"t": 1, "kg": 1e-3},
}
#: Smaller numbers without a unit are more likely minutes or hours than seconds.
_FEWEST_SECONDS = {"shift": 1000, "reload": 60}
_YES_OR_NO = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
#: Words in the title of a column that a plan would have to keep to.
_RULE = re.compile(
    r"\b(costs?|rate|wage|capacity|load|weight|kg|volume|max|maximum|range|speed|hours?|time|break"
    r"|start|depot|depart|departure|earliest|latest|open|close|from|until|available|skills?)\b"
)
_REMARK = re.compile(r"\b(notes?|comments?|id|year|phone|plate)\b")


@dataclasses.dataclass(frozen=True)
class Vehicle:
    """A kind of vehicle, with the options of `route`.

    Attributes:
        speed: In km/h, if the kind has its own.
        kind: Its name, if it is from a table.
        place: The beginning of a message about its row in that table.
    """

    capacity: float | None
    deliver: bool
    loaded_speed: float
    loaded_cost: float
    cost_per_hour: float
    shift: float | None
    end: str | None
    count: int
    fixed_cost: float
    waiting_cost: float
    reload: float | None
    speed: float | None = None
    kind: str = ""
    place: str = ""

    @property
    def feels_load(self) -> bool:
        return self.loaded_speed != 1 or self.loaded_cost != 1


def checked_vehicle(arguments: Mapping[str, Any]) -> Vehicle:
    """From the arguments of `route`. The core checks their ranges."""

    def number(name: str) -> float:
        return checks.real(name, arguments[name])

    def seconds(name: str) -> float | None:
        if not isinstance(arguments[name], str):
            return None if arguments[name] is None else number(name)
        try:
            return parse_duration(arguments[name])
        except InputError as error:
            raise InputError(f"--{name}: {error}") from None

    return Vehicle(
        capacity=None if arguments["capacity"] is None else number("capacity"),
        deliver=checks.of_type("deliver", arguments["deliver"], bool),
        loaded_speed=number("loaded_speed"),
        loaded_cost=number("loaded_cost"),
        cost_per_hour=0.0 if arguments["cost_per_hour"] is None else number("cost_per_hour"),
        shift=seconds("shift"),
        end=_checked_end(arguments["end"]),
        count=checks.whole("vehicles", arguments["vehicles"], 1, int(_RANGES["count"][1])),
        fixed_cost=number("fixed_cost"),
        waiting_cost=number("waiting_cost"),
        reload=seconds("reload"),
    )


def _checked_end(value: object) -> str | None:
    """Stops may be numbered, so a name need not be text."""
    if not as_cell(value) and not isinstance(value, str | None):
        raise InputError(f"end must be the name of a stop, not {value!r}")
    return as_cell(value) or None


def read_fleet(
    given: Any, layout: Layout, sheet: str | None, usual: Vehicle, weight_unit: str, tell: Listener
) -> list[Vehicle]:
    """The kinds of which there are any. An empty cell is as in the `usual` vehicle."""
    table = read_table(given, layout, tell, name="<fleet>", sheet=sheet, option="--sheet fleet=")
    _check_other_columns(table, tell)
    columns = {role: _read_column(table, role, weight_unit) for role in table.columns}
    fleet, seen = [], set()
    for row, kind in enumerate(columns.pop("vehicle", [])):
        if not kind:
            raise InputError(f"{table.place(row)}: the vehicle's name is missing")
        place = f"{table.place(row)}: {kind!r}"
        if kind.casefold() in seen:
            raise InputError(f"{place} is in an earlier row too; use one row with a count")
        seen.add(kind.casefold())
        own = {role.replace(" ", "_"): one[row] for role, one in columns.items() if one[row] != ""}
        vehicle = dataclasses.replace(usual, kind=kind, place=place, **own)
        for role in ("capacity", "cost per hour"):
            name = role.replace(" ", "_")
            is_unknown = name not in own and not getattr(usual, name)
            if vehicle.count and is_unknown and any(columns.get(role, [])):
                raise InputError(
                    f"{place} has no {role}, though other vehicles have; write it, "
                    f"or give --{role.replace(' ', '-')} for the empty cells"
                )
        fleet += [vehicle] if vehicle.count else []
    if not fleet:
        raise InputError(f"{table.name}: there is no vehicle")
    if usual.count != 1 and "" not in columns.get("count", [""]):
        raise InputError(f"{table.name}: it counts the vehicles itself, so leave out --vehicles")
    if len({vehicle.deliver for vehicle in fleet}) > 1:
        raise InputError(
            f"{table.name}: all vehicles must deliver, or all collect; "
            "for goods that go both ways, give the stops the columns delivery and pickup"
        )
    return fleet


def _check_other_columns(table: Table, tell: Listener) -> None:
    absent = [role for role in _TITLES if role not in table.columns]
    unused = []
    for index, title in enumerate(table.titles):
        if index in table.columns.values() or not any(table.cells(index)):
            continue
        hint = checks.did_you_mean(title, absent, cutoff=0.8)
        has_amounts = all(map(numbers.is_number, filter(None, table.cells(index))))
        is_rule = hint or has_amounts or _RULE.search(plain_title(title))
        if is_rule and not _REMARK.search(plain_title(title)):
            raise InputError(
                f"{table.header_place}: a plan cannot keep to the column {title or index + 1!r}; "
                f"call it 'note' to plan without it, or one of {', '.join(absent)}{hint}"
            )
        unused.append(title)
    if unused:
        tell("note", f"{table.name}: not used: {listing(unused)}")


def _read_column(table: Table, role: str, weight_unit: str) -> list[Any]:
    """The values of an option, with "" for an empty cell."""
    cells = table.cells(role)

    if role in ("vehicle", "end"):
        return cells
    if role == "deliver":
        for row, cell in enumerate(cells):
            if cell and cell.lower() not in _YES_OR_NO:
                raise table.refusal(row, role, "is neither yes nor no")
        return [cell and _YES_OR_NO[cell.lower()] for cell in cells]

    scale = _size_of_unit(table, role, weight_unit)

    def special(cell: str) -> float | None:
        if not cell or (role == "reload" and cell.lower() == "no"):
            return math.nan
        if _UNITS.get(role) is _FACTOR and re.fullmatch(r"\d+ ?%", cell):
            return int(cell[:-1]) / 100
        if role == "shift" and re.fullmatch(r"\d+:\d\d", cell):
            cell += ":00"  # No shift is written in minutes and seconds.
        if role in _FEWEST_SECONDS and re.fullmatch(r"\d.*[a-zA-Z]|\d+(:\d\d)+", cell):
            return parse_duration(cell) / scale
        return None

    values: list[Any] = (table.numbers(role, special) * scale).round(9).tolist()
    low, high = _RANGES[role]
    for row, (cell, value) in enumerate(zip(cells, values, strict=True)):
        is_bare = numbers.is_number(cell) and table.units[role] not in SECONDS_IN
        if math.isnan(value):
            values[row] = cell and None
        elif not low <= value <= high:
            raise table.refusal(row, role, f"is not from {low:g} to {high:g}")
        elif is_bare and 0 < value < _FEWEST_SECONDS.get(role, 0):
            units = f"'{role} (s)', '{role} (min)' or '{role} (h)'"
            raise table.refusal(
                row, role, f"could be seconds, minutes or hours; call the column {units}"
            )
        elif role == "count":
            if not value.is_integer():
                raise table.refusal(row, role, "is no whole number")
            values[row] = int(value)
    return values


def _size_of_unit(table: Table, role: str, weight_unit: str) -> float:
    unit, title = table.units[role], table.title(role)
    sizes = _UNITS.get(role, {unit: 1})
    if role == "capacity" and unit and weight_unit:
        sizes = _IN_WEIGHT_UNIT.get(weight_unit, {weight_unit: 1})
    if unit not in sizes:
        wanted = "as a factor" if sizes is _FACTOR else f"in {' or '.join(filter(None, sizes))}"
        raise InputError(f"{table.header_place}: give {title!r} {wanted}, not in {unit!r}")
    return sizes[unit]
