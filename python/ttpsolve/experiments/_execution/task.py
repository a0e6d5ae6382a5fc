"""One run of a study: how it is made and scored, on this machine or on a cluster's worker."""

import contextlib
import dataclasses
import functools
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ttpsolve import Front, Instance, __version__, _core, evaluate
from ttpsolve._io.fronts import format_front
from ttpsolve._io.instances import parse_instance
from ttpsolve._model.solution import arrays
from ttpsolve._process.supervisor import ProcessEnded, Supervisor
from ttpsolve.experiments._contenders.runner import Attempt, Found, Runner
from ttpsolve.experiments._study.fronts import FrontMeasure
from ttpsolve.experiments._study.machine import this_machine
from ttpsolve.experiments._study.run import Outcome, Run

_MOST_BYTES_SENT = 32 << 20  # Of one run's files, from a cluster's worker.

_parse = functools.lru_cache(maxsize=1)(parse_instance)


@dataclass(frozen=True)
class Task:
    """A run that is still to be made."""

    instance: str
    algorithm: str
    seed: int
    runner: Runner
    folder: Path | None  # None on a machine without the study's disk.
    measure: FrontMeasure | None

    def failed(self, error: str) -> Outcome:
        return Outcome(Run(self.instance, self.algorithm, self.seed, error=" ".join(error.split())))

    def run(
        self, load: Callable[[str], bytes], supervisor: Supervisor, stopped: Callable[[], bool]
    ) -> Outcome:
        """`load` gives the file of an instance. The algorithm runs under the supervisor."""
        folder = self.folder
        try:
            content = load(self.instance)
            instance = _parse(content, self.instance)
            folder = folder or supervisor.scratch / "run"
            attempt = Attempt(
                self.instance,
                instance,
                content,
                self.seed,
                self.measure,
                folder,
                supervisor,
                stopped,
            )
            outcome = self._scored(self.runner.run(attempt), instance)
        except ProcessEnded as error:
            outcome = self.failed(f"its process {error}")
        except Exception as error:
            outcome = self.failed(str(error) or type(error).__name__)
        details = {"package_version": __version__, "machine": this_machine(), **self.runner.details}
        files = _take_files(folder) if folder and not self.folder else {}
        return dataclasses.replace(outcome, details=details | outcome.details, files=files)

    def _scored(self, found: Found, instance: Instance) -> Outcome:
        curves: dict[str, Any]
        if isinstance(found.result, Front):
            assert self.measure
            front = self.measure.trimmed(found.result)
            objective = self.measure.score(front)
            result = dict(zip((".x", ".f"), format_front(front), strict=True))
            curves = {"front": [(score.time, score.profit) for score in front.evaluations]}
        else:
            objective = evaluate(instance, found.result).objective
            result = {".txt": _core.format_solution(arrays(found.result))}
            history = found.history
            if not history or history[-1][1] != objective:
                history = [*history, (found.runtime, objective, "result")]
            curves = {
                "history": history,
                "diversity": found.diversity,
                "packing_diversity": found.packing_diversity,
            }
        run = Run(
            self.instance, self.algorithm, self.seed, objective, found.runtime, found.edge_distance
        )
        details = {
            "cpu_time": found.cpu_time,
            "overtime": found.overtime,
            "code": found.code,
            "searched": found.has_searched,
        }
        return Outcome(run, result, curves, details, fingerprint=found.fingerprint)


def _take_files(folder: Path) -> dict[str, bytes]:
    """Reads and removes a working folder, standard error first. A large file keeps only its end."""
    files, room = {}, _MOST_BYTES_SENT
    paths = sorted(folder.rglob("*"), key=lambda path: path.name != "stderr.txt")
    for path in filter(Path.is_file, paths):
        with contextlib.suppress(OSError), open(path, "rb") as file:
            file.seek(max(0, path.stat().st_size - room // 2))
            content = files[path.relative_to(folder).as_posix()] = file.read()
            room -= len(content)
    shutil.rmtree(folder, ignore_errors=True)
    return files
