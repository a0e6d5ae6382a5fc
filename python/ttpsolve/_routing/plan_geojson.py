"""A plan as GeoJSON, for a map. The reader accepts only what ttpsolve wrote for this task."""

import json
from typing import Any

from ttpsolve._core import InputError
from ttpsolve._io.reading import read_bytes
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.earth import cut_at_antimeridian
from ttpsolve._routing.plan_files import read_visits
from ttpsolve._routing.task import Task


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
    solution = read_visits(task, visits)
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
