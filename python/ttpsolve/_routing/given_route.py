"""A route that the user gives: the one that is driven today, or a plan of an earlier run."""

import itertools
import math
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve._core import InputError, InvalidSolution
from ttpsolve._model import checks
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.stops import STOP_TITLES, as_sheet
from ttpsolve._routing.trip import Trip


def read_route(trip: Trip, given: Any) -> Solution:
    """From a list of names, or from a table with the column stop and perhaps a plan's items.

    The start and the end may be left out. Without items, every row of a listed stop is served.
    """
    if isinstance(given, Plan):
        given = given.visits
    elif not isinstance(given, str | os.PathLike | Mapping) and not hasattr(given, "columns"):
        given = {"stop": checks.many("the route", given)}
    sheet = as_sheet(given, "<route>")
    names = sheet.cells(next(sheet.header.index(t) for t in STOP_TITLES if t in sheet.header))
    names = trip.stops.as_named(names)
    is_plan = {"items", "arrival"} <= set(sheet.header)
    chosen = sheet.cells(sheet.header.index("items")) if is_plan else None

    order, taken = [0], np.zeros(len(trip.is_required), bool)
    places = [f"{sheet.name}:{line}" for line, _ in sheet.rows]
    stops = [trip.find(name, place) for name, place in zip(names, places, strict=True)]
    seen = {0}
    for row, (stop, place) in enumerate(zip(stops, places, strict=True)):
        if stop != order[-1]:
            if len(order) > 1 and order[-1] == trip.end:
                raise InputError(f"{place}: the route goes on after its end")
            if stop in seen and stop != trip.end:
                raise InputError(f"{place}: the route visits {names[row]!r} twice")
            order.append(stop)
            seen.add(stop)
        items = trip.items_at[stop]
        taken[items if chosen is None else _chosen_items(items, chosen[row], place)] = True
    if trip.end is not None and (len(order) == 1 or order[-1] != trip.end):
        order.append(trip.end)
    for stop in {0, trip.end or 0}:
        taken[trip.items_at[stop]] |= trip.is_required[trip.items_at[stop]]

    _check_rules(trip, order, taken, sheet.name)
    solution = Solution(order[1 : None if trip.end is None else -1], taken)
    try:
        trip.scores(solution)
    except InvalidSolution as error:
        raise InvalidSolution(f"{sheet.name}: {error}") from None
    return solution


def _chosen_items(items: list[int], cell: str, place: str) -> list[int]:
    if not all(word.isdecimal() and 0 < int(word) <= len(items) for word in cell.split()):
        raise InputError(f"{place}: the items must be numbers from 1 to {len(items)}, not {cell!r}")
    return [items[int(word) - 1] for word in cell.split()]


def _check_rules(trip: Trip, order: list[int], taken: NDArray[np.bool_], source: str) -> None:
    """The core checks these rules too, but it knows no names."""
    names = trip.stops.names
    if (missing := trip.is_required & ~taken).any():
        name = names[trip.stops.stop_of_row[1 + int(missing.argmax())]]
        raise InvalidSolution(f"{source}: the route leaves out {name!r}, which is required")
    for origin, target in itertools.pairwise(order):
        if math.isinf(trip.native.time(origin, target)):
            raise InvalidSolution(
                f"{source}: no road leads from {names[origin]!r} to {names[target]!r}"
            )
