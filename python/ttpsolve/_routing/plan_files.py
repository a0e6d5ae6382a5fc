"""A plan as a CSV file for a spreadsheet, and as GeoJSON for a map.

Each format has a function that encodes a plan, and one that reads it back. A reader accepts only
what ttpsolve wrote for this task. Earlier releases wrote fewer columns, so some may be missing.
"""

import json
import re
from collections.abc import Iterable
from typing import Any

from ttpsolve._core import InputError
from ttpsolve._io.reading import read_bytes
from ttpsolve._io.table import Layout, read_table
from ttpsolve._io.tables import Cell, Dialect
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.earth import cut_at_antimeridian
from ttpsolve._routing.given_route import read_route
from ttpsolve._routing.task import Task

_IN_EVERY_PLAN = {"stop", "arrival", "load"}


def encode_csv(task: Task, plan: Plan) -> bytes:
    return task.stops.table.dialect.encode(_rows(plan, plan.visits))


def read_csv(task: Task, path: str) -> Solution:
    solution = _read_visits(task, path)
    plan = task.plan_of(solution)
    titles = read_table(path, Layout({"stop": ["stop"]}, ["stop"], (), ["stop"]), _ignore).titles
    if _IN_EVERY_PLAN <= set(titles) <= set(plan.visits):
        dialects = task.stops.table.dialect, Dialect()  # Release 0.3.0 wrote only the second.
        if read_bytes(path) in (dialect.encode(_rows(plan, titles)) for dialect in dialects):
            return solution
    raise InputError(f"{path} holds a plan of another task, or one that was edited")


def _rows(plan: Plan, titles: Iterable[str]) -> list[list[Cell]]:
    rows = zip(*(plan.visits[title] for title in titles), strict=True)
    return [list(titles), *([_tidy(cell) for cell in row] for row in rows)]


def _tidy(cell: Cell) -> Cell:
    """Whole numbers lose their fraction, and a negative number is not guarded as a formula."""
    if isinstance(cell, float) and cell.is_integer():
        return int(cell)
    if isinstance(cell, str) and re.fullmatch(r"-[1-9]\d{0,14}", cell):
        return int(cell)
    return cell


def encode_geojson(task: Task, plan: Plan) -> bytes:
    """A line for the route, a point for each visit, and a point for each stop left out."""

    def feature(kind: str, coordinates: object, properties: object) -> str:
        geometry = {"type": kind, "coordinates": coordinates}
        content = {"type": "Feature", "geometry": geometry, "properties": properties}
        return json.dumps(content).replace("<", r"\u003c")  # It may be pasted into a page.

    points = [plan.coordinates[name] for name in plan.stops]
    scores = {key: getattr(plan, key) for key in ("objective", "value", "cost", "time", "load")}
    if plan.kilometres is not None:
        scores["kilometres"] = plan.kilometres
    line = [points[0], *(p for leg in plan.streets for p in leg[1:])] if plan.streets else points
    features = []
    if len(line) > 1:
        first, *more = parts = cut_at_antimeridian(line)
        kind = "MultiLineString" if more else "LineString"
        features.append(feature(kind, parts if more else first, scores))
    for number, row in enumerate(zip(*plan.visits.values(), strict=True)):
        properties = {**dict(zip(plan.visits, row, strict=True)), "visit": number}
        features.append(feature("Point", points[number], properties))
    for name in plan.left_out:
        features.append(feature("Point", plan.coordinates[name], {"stop": name, "visit": None}))
    listed = ",\n".join(features)
    return f'{{"type": "FeatureCollection", "features": [\n{listed}\n]}}\n'.encode()


def read_geojson(task: Task, path: str) -> Solution:
    try:
        found = json.loads(read_bytes(path))
        for feature in found["features"]:
            if feature["geometry"]["type"] != "Point":
                del feature["geometry"]  # A line may follow the streets or not.
        rows = [one["properties"] for one in found["features"] if "arrival" in one["properties"]]
        visits = {title: [row[title] for row in rows] for title in rows[0]}
    except (ValueError, LookupError, TypeError, RecursionError):
        raise InputError(f"{path} holds no plan") from None
    solution = _read_visits(task, visits)
    if not _is_part_of(found, json.loads(encode_geojson(task, task.plan_of(solution)))):
        raise InputError(f"{path} holds a plan of another task, or one that was edited")
    return solution


def _is_part_of(part: Any, whole: Any) -> bool:
    """Whether two JSON values are equal, except that objects in the first may lack keys."""
    if isinstance(part, dict) and isinstance(whole, dict):
        return all(key in whole and _is_part_of(part[key], whole[key]) for key in part)
    if isinstance(part, list) and isinstance(whole, list):
        return len(part) == len(whole) and all(map(_is_part_of, part, whole))
    return bool(part == whole)


def _read_visits(task: Task, visits: Any) -> Solution:
    solution = read_route(task, visits, _ignore)
    if not task.is_in_shift(solution):
        raise InputError("the plan does not keep the shift")
    return solution


def _ignore(kind: str, message: str) -> None:
    """Notes on how an earlier output was read are of no use to anyone."""
