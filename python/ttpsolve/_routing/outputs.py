"""The files and pictures that a plan goes to."""

import functools
import importlib
import operator
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from ttpsolve._core import InputError
from ttpsolve._io.messages import Listener
from ttpsolve._io.paths import FilePath
from ttpsolve._io.result_format import Format, ResultKind
from ttpsolve._io.saver import Saver, check_result_path
from ttpsolve._io.writing import check_output, is_stream
from ttpsolve._model import checks
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._package import extras
from ttpsolve._routing import plan_files, plan_geojson
from ttpsolve._routing.plans import plan_of
from ttpsolve._routing.task import Task


class _PlanFormat(NamedTuple):
    """With `read`, a format is saved during the search, and `keep_best` can take a plan from it."""

    encode: Callable[[Task, Plan], bytes]
    read: Callable[[Task, str], Solution] | None = None


def _draw(ending: str, task: Task, plan: Plan) -> bytes:
    from ttpsolve.plotting._figures import draw_route  # It needs an extra.

    return draw_route(plan, ending[1:])


def _make_workbook(task: Task, plan: Plan) -> bytes:
    from ttpsolve._routing.plan_workbook import encode_workbook  # It needs an extra.

    return encode_workbook(task.stops, plan)


def _make_page(task: Task, plan: Plan) -> bytes:
    from ttpsolve._routing.plan_page import encode_page  # It needs an extra.

    return encode_page(task.stops, plan)


_PICTURES = (".png", ".svg", ".pdf")
_FORMATS = {
    ".csv": _PlanFormat(plan_files.encode_csv, plan_files.read_csv),
    ".geojson": _PlanFormat(plan_geojson.encode_geojson, plan_geojson.read_geojson),
    ".xlsx": _PlanFormat(_make_workbook),
    ".html": _PlanFormat(_make_page),
    **{ending: _PlanFormat(functools.partial(_draw, ending)) for ending in _PICTURES},
}


class PlanOutputs:
    """The outputs of one call of `route`.

    Attributes:
        are_slow: Whether any is a picture, a workbook or a page, which take long to make.
        saver: It exists after `open`.
    """

    saver: Saver[Solution]
    _plan_of: Callable[[Solution], Plan]

    def __init__(self, paths: Iterable[FilePath], keep_best: bool, *inputs: object) -> None:
        """Refuses a path that will not do, before any work. Some `inputs` may be paths."""
        self._keep_best = checks.of_type("keep_best", keep_best, bool)
        self._inputs = [one for one in inputs if isinstance(one, str | os.PathLike)]
        self._endings: dict[str, str] = {}
        checked = [check_result_path(path, keep_best, *self._inputs) for path in paths]
        for path in {os.path.realpath(path): path for path in checked}.values():
            self._endings[path] = Path(path).suffix.lower() or (".csv" if is_stream(path) else "")
            if self._endings[path] not in _FORMATS:
                raise InputError(f"{path}: an output must end in {_either(_FORMATS)}")
        endings = set(self._endings.values())
        if endings & set(_PICTURES):
            extras.require("plot")
        if endings & {".xlsx", ".html"}:
            extras.require("route")
        self.are_slow = not all(_FORMATS[ending].read for ending in endings)
        readable = [ending for ending, one in _FORMATS.items() if one.read]
        if keep_best and not set(readable) & endings:
            raise InputError(f"--keep-best needs a {_either(readable)} output to compare with")

    def check_other(self, path: str) -> None:
        """Refuses a path for another file of the same run, if it will not do."""
        check_output(path, *self._inputs)
        if os.path.realpath(path) in map(os.path.realpath, self._endings):
            raise InputError(f"{path}: the plan goes there too, so give the matrix another name")

    def open(self, task: Task, tell: Listener, quiet: bool = False) -> None:
        if set(self._endings.values()) & set(_PICTURES):
            task.stops.require_coordinates("a picture")
            importlib.import_module("ttpsolve.plotting._figures")  # This counts against the limit.
        if ".geojson" in self._endings.values():
            task.stops.require_coordinates("GeoJSON", geographic=True)
        if ".html" in self._endings.values():
            from ttpsolve._routing.plan_page import tell_of_gaps

            tell_of_gaps(task.stops, tell)

        def format_for(ending: str) -> Format[Solution]:
            encode, read = _FORMATS[ending]
            return Format(
                lambda solution: [encode(task, self._plan_of(solution))],
                functools.partial(read, task) if read else None,
                proves_origin=True,
            )

        def score(solution: Solution) -> list[float]:
            scores = task.scores(solution)
            served = [-scores["unserved"]] if task.partial else []
            return [*served, scores["objective"], -scores["paid_time"]]

        self._plan_of = functools.partial(plan_of, task)
        kind = ResultKind("plan", task.digest, format_for(".csv"), score, operator.gt)
        formats = {path: format_for(ending) for path, ending in self._endings.items()}
        self.saver = Saver(kind, formats, self._keep_best, tell, quiet)

    def finish(self, solution: Solution, complete_plan: Callable[[Solution], Plan]) -> Plan:
        """Returns the plan that all outputs show. `complete_plan` is called once, for that one."""
        self._plan_of = functools.cache(complete_plan)
        return self._plan_of(self.saver.finish(solution))


def _either(endings: Iterable[str]) -> str:
    *others, last = endings
    return f"{', '.join(others)} or {last}"
