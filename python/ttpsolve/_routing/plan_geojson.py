"""A plan as GeoJSON, for a map. The reader accepts only what ttpsolve wrote for this task."""

import json
import math
from typing import Any

from ttpsolve._core import InputError
from ttpsolve._io.reading import read_bytes
from ttpsolve._model.drawing import line_of, vehicle_colour
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.earth import cut_at_antimeridian
from ttpsolve._routing.plan_files import read_visits
from ttpsolve._routing.plans import plan_of
from ttpsolve._routing.task import Task

_SCORES = ("objective", "value", "cost", "time", "load", "kilometres")


def encode_geojson(task: Task, plan: Plan) -> bytes:
    """A line for each vehicle, a point for each visit, and a point for each stop left out.

    Viewers such as geojson.io take the colours from `stroke` and `marker-color`.
    """
    lines, points = [], []
    for number, (vehicle, route) in enumerate(plan.routes.items()):
        colour = vehicle_colour(number)
        if line := line_of(route):
            scores = {key: getattr(route, key) for key in _SCORES}
            about = {key: score for key, score in scores.items() if score is not None}
            about |= {"vehicle": vehicle, "stroke": colour}
            first, *more = parts = cut_at_antimeridian(line)
            kind = "MultiLineString" if more else "LineString"
            lines.append(_feature(kind, parts if more else first, about))
        for row in zip(*route.visits.values(), strict=True):
            about = {"marker-color": colour, **dict(zip(route.visits, row, strict=True))}
            points.append(_feature("Point", plan.coordinates[about["stop"]], about))
    for name in plan.left_out:
        about = {"stop": name, "visit": None, "required": name in plan.unserved}
        points.append(_feature("Point", plan.coordinates[name], about))
    listed = ",\n".join(lines + points)
    return f'{{"type": "FeatureCollection", "features": [\n{listed}\n]}}\n'.encode()


def _feature(kind: str, coordinates: object, properties: object) -> str:
    geometry = {"type": kind, "coordinates": coordinates}
    content = {"type": "Feature", "geometry": geometry, "properties": properties}
    return json.dumps(content).replace("<", r"\u003c")  # It may be pasted into a page.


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
    solution = read_visits(task, visits)
    if not _is_part_of(found, json.loads(encode_geojson(task, plan_of(task, solution)))):
        raise InputError(f"{path} holds a plan of another task, or one that was edited")
    return solution


def _is_part_of(part: Any, whole: Any) -> bool:
    """Whether two JSON values are equal, except that objects in the first may lack keys."""
    if isinstance(part, dict) and isinstance(whole, dict):
        return all(key in whole and _is_part_of(part[key], whole[key]) for key in part)
    if isinstance(part, list) and isinstance(whole, list):
        return len(part) == len(whole) and all(map(_is_part_of, part, whole))
    if isinstance(part, float) and isinstance(whole, float):
        return math.isclose(part, whole, rel_tol=1e-10, abs_tol=1e-8)  # Releases round differently.
    return bool(part == whole)
