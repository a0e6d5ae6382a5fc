"""The table of a route's visits, which is a plan's CSV file."""

import math
from typing import Any, NamedTuple

import numpy as np

from ttpsolve._io.table import plain_title
from ttpsolve._model.clock_times import format_clock
from ttpsolve._routing.stops import Stops
from ttpsolve._routing.task import Task


class Visit(NamedTuple):
    """A visit as the core scores it, and the items that are served in it."""

    stop: int
    arrival: float
    wait: float
    departure: float
    load: float
    items: list[int]


def visit_columns(task: Task, vehicle: str, visits: list[Visit]) -> dict[str, list[Any]]:
    stops, metres, order = task.stops, task.metres, [visit.stop for visit in visits]
    columns: dict[str, list[Any]] = {
        "stop": [stops.names[stop] for stop in order],
        "arrival": [round(visit.arrival, 3) for visit in visits],
        "load": [round(visit.load, 9) for visit in visits],
        "vehicle": [vehicle] * len(visits),
        "visit": list(range(len(visits))),
        **_time_columns(stops, visits),
    }
    if metres is not None:
        driven = np.cumsum([0, *metres[order[:-1], order[1:]]])[: len(order)]
        columns["km"] = (driven / 1000).round(3).tolist()
    if task.has_choice_of_items:
        columns["items"] = [_numbers_of(stops.items_at[one.stop], one.items) for one in visits]
    if stops.has_coordinates:
        axes = {"lat": 1, "lon": 0} if stops.geographic else {"x": 0, "y": 1}
        for title, axis in axes.items():
            values = stops.coordinates[order, axis].tolist()
            columns[title] = [None if math.isnan(value) else value for value in values]
    for role, column in stops.amounts.items():
        amounts = np.nan_to_num(column[1:])
        columns[role] = [round(math.fsum(amounts[visit.items]), 9) for visit in visits]

    # The start and the end show their own first row, even where nothing is served.
    shown = [[item + 1 for item in visit.items] for visit in visits]
    for position, stop in enumerate(order):
        if stop == 0 or position == len(order) - 1:
            shown[position] = sorted({stops.stop_of_row.index(stop), *shown[position]})
    for title, cells in stops.further.items():
        joined = ["; ".join(dict.fromkeys(cells[r] for r in rows if cells[r])) for rows in shown]
        is_taken = plain_title(title) in (*columns, "items")
        columns[f"{title} (stops)" if is_taken else title] = joined
    return columns


def _time_columns(stops: Stops, visits: list[Visit]) -> dict[str, list[Any]]:
    windows, columns = stops.windows, dict[str, list[Any]]()
    if windows.has_clock:
        columns["arrives"] = [format_clock(visit.arrival) for visit in visits]
        columns["departs"] = [format_clock(visit.departure) for visit in visits]
    if windows.exist:
        shown = format_clock if windows.has_clock else float
        columns["wait"] = [round(visit.wait, 3) for visit in visits]
        for title, times in (("earliest", windows.earliest), ("latest", windows.latest)):
            limits = (times[visit.stop] for visit in visits)
            columns[title] = [shown(time) if 0 < time < math.inf else None for time in limits]
    return columns


def _numbers_of(items: list[int], served: list[int]) -> str:
    chosen = set(served)
    return " ".join(str(number) for number, item in enumerate(items, 1) if item in chosen)
