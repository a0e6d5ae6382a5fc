"""Routes that the user gives: those that are driven today, or a plan of an earlier run."""

import os
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ttpsolve._core import InputError, InvalidSolution
from ttpsolve._io.messages import Listener, listing
from ttpsolve._io.table import Layout, Table, plain_title, read_table
from ttpsolve._model import checks
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.stops import TITLES
from ttpsolve._routing.task import Task


class GivenPlan(NamedTuple):
    """A solution, and the user's names for its routes, if they have any."""

    solution: Solution
    vehicles: list[str]


def read_route(task: Task, given: Any, tell: Listener, sheet: str | None = None) -> GivenPlan:
    """From a list of names, or from a table with the column stop and perhaps vehicle and items.

    The start and the ends may be left out. Without items, every row of a listed stop is served.
    """
    table = _read_table(task, given, tell, sheet)
    names = task.stops.as_named(table.cells("stop"))
    stops = [task.find(name, table.place(row)) for row, name in enumerate(names)]
    chosen = table.cells("items") if {"items", "arrival"} <= table.columns.keys() else None
    items_at, taken = task.stops.items_at, np.zeros(len(task.is_required), bool)
    for row, stop in enumerate(stops):
        items = items_at[stop]
        taken[items if chosen is None else _chosen(items, chosen[row], table.place(row))] = True

    if chosen is None or not task.partial:
        taken[items_at[0]] |= task.is_required[items_at[0]]

    tour, vehicles, seen = list[int](), [], set[int]()
    ends = {task.ends[0] or 0} if task.num_vehicles == 1 else set()
    for vehicle, rows in _rows_by_vehicle(task, table, stops).items():
        kind = _kind_of(task, vehicle, table.place(rows[0]))
        between = _stops_between(task, kind, table, {row: stops[row] for row in rows}, seen)
        is_plain = not tour and kind == 0 and (between or task.num_vehicles == 1)
        tour += between if is_plain else [len(items_at) + kind, *between]
        vehicles += [vehicle] if vehicle else []
        ends.add(task.ends[kind] or 0)
    for end in filter(None, task.ends):
        is_served = end in ends and (chosen is None or not task.partial)
        items = items_at[end]
        taken[items] |= task.is_required[items] & (is_served | ~task.has_work[items])

    if not task.partial and (missing := task.is_required & ~taken).any():
        name = task.stops.names[task.stops.stop_of_row[1 + int(missing.argmax())]]
        raise InvalidSolution(f"{table.name}: the route leaves out {name!r}, which is required")
    solution = Solution(tour, taken)
    try:
        task.scores(solution)
    except InvalidSolution as error:
        raise InvalidSolution(f"{table.name}: {error}") from None
    return GivenPlan(solution, vehicles)


def _read_table(task: Task, given: Any, tell: Listener, sheet: str | None) -> Table:
    if isinstance(given, Plan):
        given = given.visits
    elif not isinstance(given, str | os.PathLike | Mapping) and not hasattr(given, "columns"):
        given = {"stop": checks.many("the route", given)}
    own_title = plain_title(task.stops.table.title("stop"))
    titles = {
        "stop": list(dict.fromkeys(["stop", own_title, *TITLES["stop"].split("|")])),
        "vehicle": ["vehicle", *(["route", "driver"] if task.num_vehicles > 1 else [])],
        "items": ["items"],
        "arrival": ["arrival"],
    }
    layout = Layout(titles, ["stop"], first_wins=["stop", "vehicle"])
    return read_table(given, layout, tell, name="<route>", sheet=sheet, option="--sheet compare=")


def _rows_by_vehicle(task: Task, table: Table, stops: list[int]) -> dict[str, list[int]]:
    if "vehicle" not in table.columns or not any(table.cells("vehicle")):
        return {"": list(range(len(stops)))} if stops else {}
    rows: dict[str, list[int]] = {}
    spellings: dict[str, str] = {}
    for row, vehicle in enumerate(table.cells("vehicle")):
        if vehicle:
            rows.setdefault(spellings.setdefault(vehicle.casefold(), vehicle), []).append(row)
        elif stops[row] or rows:
            raise InputError(f"{table.place(row)}: the vehicle is missing; write it in each row")
    return rows


def _kind_of(task: Task, vehicle: str, place: str) -> int:
    """The kind of a vehicle such as "van" or "van 2". Like vehicles may have any names."""
    if len(task.fleet) == 1:
        return 0
    kinds = [one.kind.casefold() for one in task.fleet]
    for name in (re.sub(r" \d+$", "", vehicle), vehicle, re.sub(r"[-#]?\d+$", "", vehicle)):
        if name.casefold() in kinds:
            return kinds.index(name.casefold())
    known = listing([f"{one.kind} 1" for one in task.fleet])
    fault = f"the fleet has no {vehicle!r}" if vehicle else "the column vehicle is missing"
    raise InputError(f"{place}: {fault}; name each row's vehicle as in {known}")


def _stops_between(
    task: Task, kind: int, table: Table, stops: dict[int, int], seen: set[int]
) -> list[int]:
    """One route without its start and its end. `stops` has the stop of each of its rows."""
    order, end, may_reload = [0], task.ends[kind], task.fleet[kind].reload is not None
    for position, (row, stop) in enumerate(stops.items()):
        # A plan reloads at once if it is full of items from the start. Other lists repeat a name.
        is_reload = stop == 0 and position > 0 and may_reload and "arrival" in table.columns
        if stop == order[-1] and not is_reload:
            continue
        place = table.place(row)
        if len(order) > 1 and order[-1] == end and (end != 0 or not may_reload):
            advice = "; give --reload for a further trip, or a column vehicle for a further vehicle"
            raise InputError(f"{place}: the route goes on after its end{advice * (end == 0)}")
        if stop != end and (stop in seen or (stop == 0 and not may_reload)):
            raise InputError(f"{place}: the route visits {task.stops.names[stop]!r} twice")
        order.append(stop)
        seen |= {stop} - {0, end}
    return order[1 : -1 if order[-1] == end else None]


def _chosen(items: list[int], cell: str, place: str) -> list[int]:
    if not all(word.isdecimal() and 0 < int(word) <= len(items) for word in cell.split()):
        raise InputError(f"{place}: the items must be numbers from 1 to {len(items)}, not {cell!r}")
    return [items[int(word) - 1] for word in cell.split()]
