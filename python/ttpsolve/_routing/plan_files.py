"""A plan as a CSV file for a spreadsheet, and as GeoJSON for a map."""

import json
import re
from abc import abstractmethod
from typing import Any

from ttpsolve._core import InputError
from ttpsolve._io.reading import read_bytes
from ttpsolve._io.result_format import Contents, ResultFormat
from ttpsolve._io.tables import Cell, to_csv
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.earth import cut_at_antimeridian
from ttpsolve._routing.given_route import read_route
from ttpsolve._routing.task import Task


class PlanFormat(ResultFormat[Solution]):
    noun = "plan"

    def __init__(self, task: Task) -> None:
        self._task = task
        #: The last solution and its plan, which may know more, such as the streets.
        self.final: tuple[Solution, Plan] | None = None

    @abstractmethod
    def _format(self, plan: Plan) -> bytes: ...

    @abstractmethod
    def _table_in(self, name: str) -> Any:
        """The visits of a file, in a form that `read_route` takes."""

    @abstractmethod
    def _is_unedited(self, content: bytes, plan: Plan) -> bool: ...

    def digest(self) -> str:
        return self._task.digest

    def contents(self, result: Solution) -> Contents:
        if self.final and self.final[0] is result:
            return {"": self._format(self.final[1])}
        return {"": self._format(self._task.plan_of(result))}

    def read(self, name: str) -> Solution:
        found = read_route(self._task, self._table_in(name), lambda *_: None)
        content = read_bytes(name)
        is_bare = content.split(maxsplit=1)[0] == b"stop" and b"," not in content
        if not self._task.is_in_shift(found) or not (
            is_bare or self._is_unedited(content, self._task.plan_of(found))
        ):
            raise InputError(f"{name} holds a plan of another task, or one that was edited")
        return found

    def is_better(self, first: Solution, second: Solution) -> bool:
        one, other = self._task.scores(first), self._task.scores(second)
        return (one["objective"], other["time"]) > (other["objective"], one["time"])

    def describe_better(self, result: Solution) -> str:
        return "a better plan"


class CsvFormat(PlanFormat):
    def _format(self, plan: Plan) -> bytes:
        return self._task.stops.table.dialect.encode(_rows(plan))

    def _is_unedited(self, content: bytes, plan: Plan) -> bool:
        return content in (self._format(plan), to_csv(_rows(plan)).encode())

    def _table_in(self, name: str) -> Any:
        return name


def _rows(plan: Plan) -> list[list[Cell]]:
    rows = zip(*plan.visits.values(), strict=True)
    return [list(plan.visits), *([_tidy(cell) for cell in row] for row in rows)]


def _tidy(cell: Cell) -> Cell:
    """Whole numbers lose their fraction, and a negative number is not guarded as a formula."""
    if isinstance(cell, float) and cell.is_integer():
        return int(cell)
    if isinstance(cell, str) and re.fullmatch(r"-[1-9]\d{0,14}", cell):
        return int(cell)
    return cell


class GeoJsonFormat(PlanFormat):
    """A line for the route, a point for each visit, and a point for each stop left out."""

    def _format(self, plan: Plan) -> bytes:
        def feature(kind: str, coordinates: object, properties: object) -> str:
            geometry = {"type": kind, "coordinates": coordinates}
            content = {"type": "Feature", "geometry": geometry, "properties": properties}
            return json.dumps(content).replace("<", r"\u003c")  # It may be pasted into a page.

        points = [plan.coordinates[name] for name in plan.stops]
        scores = {key: getattr(plan, key) for key in ("objective", "value", "cost", "time", "load")}
        if plan.kilometres is not None:
            scores["kilometres"] = plan.kilometres
        line = (
            [points[0], *(p for leg in plan.streets for p in leg[1:])] if plan.streets else points
        )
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

    def _is_unedited(self, content: bytes, plan: Plan) -> bool:
        """The line may follow the streets or not, so only its properties count."""

        def without_line(text: bytes) -> bytes:
            return re.sub(rb'"(Multi)?LineString", "coordinates": [^}]*', b"", text)

        return without_line(content) == without_line(self._format(plan))

    def _table_in(self, name: str) -> Any:
        try:
            features = json.loads(read_bytes(name))["features"]
            rows = [one["properties"] for one in features if "arrival" in one["properties"]]
            return {title: [row[title] for row in rows] for title in rows[0]}
        except (ValueError, LookupError, TypeError, RecursionError):
            raise InputError(f"{name} holds no plan") from None
