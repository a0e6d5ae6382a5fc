"""Turns a solution of the core into the plan that its user sees."""

import dataclasses
import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.task import Task
from ttpsolve._routing.visits import Visit, visit_columns

_OF_EACH_ROUTE = ("value", "cost", "time", "lateness")


def plan_of(task: Task, solution: Solution, vehicles: Sequence[str] = ()) -> Plan:
    """`vehicles` are the names of its routes. By default they are numbered within each kind."""
    scores, stops = task.scores(solution), task.stops
    visited = {0, *(visit[0] for route in scores["routes"] for visit in route["visits"])}
    # An end at which no vehicle is needed is not left out.
    visited |= {end for end in task.ends if end and solution.packing[stops.items_at[end]].all()}
    unserved = np.array(stops.stop_of_row[1:], int)[task.is_required & ~solution.packing]
    points = zip(stops.names, stops.coordinates.tolist(), strict=True)
    whole = Plan(
        stops=(),
        left_out=tuple(name for stop, name in enumerate(stops.names) if stop not in visited),
        unserved=tuple(stops.names[stop] for stop in np.unique(unserved)),
        rows=_rows_of(task, solution.items.tolist()),
        visits=visit_columns(task, "", []),
        capacity=0,
        coordinates={name: (x, y) for name, (x, y) in points if not math.isnan(x + y)},
        geographic=stops.geographic,
        **{name: scores[name] for name in ("objective", "load", *_OF_EACH_ROUTE)},
    )
    if len(vehicles) != len(scores["routes"]):
        vehicles = _numbered([task.fleet[route["kind"]].kind for route in scores["routes"]])
    waiting = {stop: [i for i in stops.items_at[stop] if solution.packing[i]] for stop in visited}
    routes = {
        name: _plan_of_route(task, whole, name, route, waiting)
        for name, route in zip(vehicles, scores["routes"], strict=True)
    }
    parts = routes.values()
    visits = {title: [c for one in parts for c in one.visits[title]] for title in whole.visits}
    kilometres = round(math.fsum(one.kilometres or 0 for one in parts), 3)
    return dataclasses.replace(
        whole,
        stops=tuple(visits["stop"]),
        visits=visits,
        capacity=math.fsum(one.capacity for one in parts),
        kilometres=None if task.metres is None else kilometres,
        _routes=None if len(routes) == 1 else routes,
    )


def _plan_of_route(
    task: Task, whole: Plan, vehicle: str, route: dict[str, Any], waiting: dict[int, list[int]]
) -> Plan:
    """The first visit to a stop takes its items out of `waiting`."""
    visits = [Visit._make([*visit, waiting.pop(visit[0], [])]) for visit in route["visits"]]
    items = [item for visit in visits for item in visit.items]
    columns = visit_columns(task, vehicle, visits)
    return dataclasses.replace(
        whole,
        stops=tuple(columns["stop"]),
        rows=_rows_of(task, items),
        visits=columns,
        objective=route["value"] - route["cost"],
        load=round(float(np.nansum(task.stops.weights[1:][items])), 9),
        capacity=task.kinds[route["kind"]]["capacity"],
        kilometres=None if task.metres is None else columns["km"][-1],
        **{name: route[name] for name in _OF_EACH_ROUTE},
    )


def _rows_of(task: Task, items: list[int]) -> tuple[int, ...]:
    return tuple(sorted(task.stops.table_rows[item + 1] for item in items))


def _numbered(kinds: list[str]) -> list[str]:
    used, names = Counter[str](), []
    for kind in kinds:
        used[kind] += 1
        names.append(f"{kind} {used[kind]}".lstrip())
    return names
