"""A plan as a CSV file for a spreadsheet, and as GeoJSON for a map."""

import json
import re
import warnings
from abc import abstractmethod
from typing import Any

from ttpsolve._core import InputError
from ttpsolve._io.files import read_bytes
from ttpsolve._io.result_format import Contents, ResultFormat
from ttpsolve._io.tables import Cell, to_csv
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.given_route import read_route
from ttpsolve._routing.trip import Trip


class _PlanFormat(ResultFormat[Solution]):
    noun = "plan"

    def __init__(self, trip: Trip) -> None:
        self._trip = trip

    @abstractmethod
    def _format(self, plan: Plan) -> str: ...

    @abstractmethod
    def _table_in(self, name: str) -> Any:
        """The visits of a file, in a form that `read_route` takes."""

    def digest(self) -> str:
        return self._trip.digest

    def contents(self, result: Solution) -> Contents:
        return {"": self._format(self._trip.plan_of(result)).encode()}

    def read(self, name: str) -> Solution:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = read_route(self._trip, self._table_in(name))
        content = read_bytes(name)
        is_bare = content.split(maxsplit=1)[0] == b"stop" and b"," not in content
        if not self._trip.is_in_shift(found) or not (
            is_bare or content == self.contents(found)[""]
        ):
            raise InputError(f"{name} holds a plan of another task, or one that was edited")
        return found

    def is_better(self, first: Solution, second: Solution) -> bool:
        one, other = self._trip.scores(first), self._trip.scores(second)
        return (one["objective"], other["time"]) > (other["objective"], one["time"])

    def describe_better(self, result: Solution) -> str:
        return "a better plan"


class CsvFormat(_PlanFormat):
    def _format(self, plan: Plan) -> str:
        rows = zip(*plan.visits.values(), strict=True)
        return to_csv([list(plan.visits), *([_tidy(cell) for cell in row] for row in rows)])

    def _table_in(self, name: str) -> Any:
        return name


def _tidy(cell: Cell) -> Cell:
    """Whole numbers lose their fraction, and a negative number is not guarded as a formula."""
    if isinstance(cell, float) and cell.is_integer():
        return int(cell)
    if isinstance(cell, str) and re.fullmatch(r"-[1-9]\d{0,14}", cell):
        return int(cell)
    return cell


class GeoJsonFormat(_PlanFormat):
    """A line for the route, a point for each visit, and a point for each stop left out."""

    def _format(self, plan: Plan) -> str:
        def feature(kind: str, coordinates: object, properties: object) -> str:
            geometry = {"type": kind, "coordinates": coordinates}
            content = {"type": "Feature", "geometry": geometry, "properties": properties}
            return json.dumps(content).replace("<", r"\u003c")  # It may be pasted into a page.

        points = [plan.coordinates[name] for name in plan.stops]
        scores = {key: getattr(plan, key) for key in ("objective", "value", "cost", "time", "load")}
        features = [feature("LineString", points, scores)] if len(points) > 1 else []
        for number, row in enumerate(zip(*plan.visits.values(), strict=True)):
            properties = {**dict(zip(plan.visits, row, strict=True)), "visit": number}
            features.append(feature("Point", points[number], properties))
        for name in plan.left_out:
            features.append(feature("Point", plan.coordinates[name], {"stop": name, "visit": None}))
        return '{"type": "FeatureCollection", "features": [\n' + ",\n".join(features) + "\n]}\n"

    def _table_in(self, name: str) -> Any:
        try:
            features = json.loads(read_bytes(name))["features"]
            rows = [one["properties"] for one in features if "arrival" in one["properties"]]
            return {title: [row[title] for row in rows] for title in rows[0]}
        except (ValueError, LookupError, TypeError, RecursionError):
            raise InputError(f"{name} holds no plan") from None
