"""The files and pictures that a plan goes to."""

import importlib
import os
from collections.abc import Iterable
from pathlib import Path

from ttpsolve._core import InputError
from ttpsolve._io.messages import Listener
from ttpsolve._io.output import Output, check_result_path
from ttpsolve._io.paths import FilePath
from ttpsolve._io.writing import check_output, is_stream
from ttpsolve._model import checks
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._package import extras
from ttpsolve._routing.plan_files import CsvFormat, GeoJsonFormat, PlanFormat
from ttpsolve._routing.task import Task

_PICTURES = (".png", ".svg", ".pdf")


class PlanOutputs:
    """Data files are saved as the search goes, and pictures are drawn at the end.

    Attributes:
        pictures: The paths of the pictures.
        files: After `open`, the outputs of the data files.
    """

    def __init__(self, paths: Iterable[FilePath], keep_best: bool, *inputs: object) -> None:
        """Refuses a path that will not do, before any work. Some `inputs` may be paths."""
        self._keep_best = checks.of_type("keep_best", keep_best, bool)
        self._endings: dict[str, str] = {}
        self.files: list[Output[Solution]] = []
        self._formats: list[PlanFormat] = []
        self._read = read = [one for one in inputs if isinstance(one, str | os.PathLike)]
        distinct = {
            os.path.realpath(p): p for p in (checks.path("an output", one) for one in paths)
        }
        for path in distinct.values():
            check_result_path(path, [""], keep_best, *read)
            ending = Path(path).suffix.lower() or (".csv" if is_stream(path) else "")
            if ending not in (".csv", ".geojson", *_PICTURES):
                raise InputError(
                    f"{path}: an output must end in .csv, .geojson, .png, .svg or .pdf"
                )
            self._endings[path] = ending
        self.pictures = [path for path, ending in self._endings.items() if ending in _PICTURES]
        if self.pictures:
            extras.require("plot")
        if keep_best and len(self.pictures) == len(self._endings):
            raise InputError("--keep-best needs a .csv or .geojson output to compare with")

    def check_other(self, path: str) -> None:
        """Refuses a path for another file of the same run, if it will not do."""
        check_output(path, *self._read)
        if os.path.realpath(path) in map(os.path.realpath, self._endings):
            raise InputError(f"{path}: the plan goes there too, so give the matrix another name")

    def open(self, task: Task, tell: Listener, quiet: bool = False) -> None:
        if self.pictures:
            task.stops.require_coordinates("a picture")
            importlib.import_module("ttpsolve.plotting._figures")  # This counts against the limit.
        if ".geojson" in self._endings.values():
            task.stops.require_coordinates("GeoJSON", geographic=True)
        for path, ending in self._endings.items():
            if ending not in _PICTURES:
                kind = CsvFormat(task) if ending == ".csv" else GeoJsonFormat(task)
                self._formats.append(kind)
                self.files.append(Output(path, kind, self._keep_best, tell, quiet))

    def finish(self, solution: Solution, plan: Plan) -> None:
        """If the files keep a better plan, so do the pictures."""
        for kind in self._formats:
            kind.final = solution, plan
        is_written = [output.finish(solution) for output in self.files]
        for path in self.pictures:
            if all(is_written) or not os.path.exists(path):
                from ttpsolve.plotting._figures import save_route

                save_route(path, plan)
