"""A route that the user gives: the one that is driven today, or a plan of an earlier run."""

import itertools
import math
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve._core import InputError, InvalidSolution
from ttpsolve._io.messages import Listener
from ttpsolve._io.table import Layout, plain_title, read_table
from ttpsolve._model import checks
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.stops import TITLES
from ttpsolve._routing.task import Task


def read_route(task: Task, given: Any, tell: Listener, sheet: str | None = None) -> Solution:
    """From a list of names, or from a table with the column stop and perhaps a plan's items.

    The start and the end may be left out. Without items, every row of a listed stop is served.
    """
    if isinstance(given, Plan):
        given = given.visits
    elif not isinstance(given, str | os.PathLike | Mapping) and not hasattr(given, "columns"):
        given = {"stop": checks.many("the route", given)}
    own_title = plain_title(task.stops.table.titles[task.stops.table.columns["stop"]])
    titles = {"stop": list(dict.fromkeys(["stop", own_title, *TITLES["stop"].split("|")]))}
    layout = Layout(titles | {"items": ["items"], "arrival": ["arrival"]}, ["stop"], (), ["stop"])
    table = read_table(given, layout, tell, name="<route>", sheet=sheet, option="--sheet compare=")
    names = task.stops.as_named(table.cells("stop"))
    chosen = table.cells("items") if {"items", "arrival"} <= table.columns.keys() else None

    order, taken = [0], np.zeros(len(task.is_required), bool)
    places = [table.place(row) for row in range(len(names))]
    stops = [task.find(name, place) for name, place in zip(names, places, strict=True)]
    seen = {0}
    for row, (stop, place) in enumerate(zip(stops, places, strict=True)):
        if stop != order[-1]:
            if len(order) > 1 and order[-1] == task.end:
                raise InputError(f"{place}: the route goes on after its end")
            if stop in seen and stop != task.end:
                raise InputError(f"{place}: the route visits {names[row]!r} twice")
            order.append(stop)
            seen.add(stop)
        items = task.items_at[stop]
        taken[items if chosen is None else _chosen_items(items, chosen[row], place)] = True
    if task.end is not None and (len(order) == 1 or order[-1] != task.end):
        order.append(task.end)
    for stop in {0, task.end or 0}:
        taken[task.items_at[stop]] |= task.is_required[task.items_at[stop]]

    _check_rules(task, order, taken, table.name)
    solution = Solution(order[1 : None if task.end is None else -1], taken)
    try:
        task.scores(solution)
    except InvalidSolution as error:
        raise InvalidSolution(f"{table.name}: {error}") from None
    return solution


def _chosen_items(items: list[int], cell: str, place: str) -> list[int]:
    if not all(word.isdecimal() and 0 < int(word) <= len(items) for word in cell.split()):
        raise InputError(f"{place}: the items must be numbers from 1 to {len(items)}, not {cell!r}")
    return [items[int(word) - 1] for word in cell.split()]


def _check_rules(task: Task, order: list[int], taken: NDArray[np.bool_], source: str) -> None:
    """The core checks these rules too, but it knows no names."""
    names = task.stops.names
    if (missing := task.is_required & ~taken).any():
        name = names[task.stops.stop_of_row[1 + int(missing.argmax())]]
        raise InvalidSolution(f"{source}: the route leaves out {name!r}, which is required")
    for origin, target in itertools.pairwise(order):
        if math.isinf(task.native.time(origin, target)):
            raise InvalidSolution(
                f"{source}: no road leads from {names[origin]!r} to {names[target]!r}"
            )
