"""Makes runs in a child process, so that a crash costs one run and a stop takes effect at once."""

import dataclasses
import functools
import warnings
from collections.abc import Callable
from typing import Any

from ttpsolve import Front, Instance, __version__, _core, evaluate
from ttpsolve._io.fronts import format_front
from ttpsolve._model.instance import wrap
from ttpsolve._model.solution import arrays
from ttpsolve._process.supervisor import ProcessEnded, Supervisor
from ttpsolve.experiments._contenders.runner import Attempt
from ttpsolve.experiments._execution.task import Task
from ttpsolve.experiments._study.machine import this_machine
from ttpsolve.experiments._study.run import Outcome, Run


class Worker:
    """A process for runs. It keeps its instance from one run to the next."""

    def __init__(self) -> None:
        self._supervisor = Supervisor()
        self._instance: str | None = None

    def run(
        self, task: Task, instance: str, load: Callable[[], bytes], stopped: Callable[[], bool]
    ) -> Outcome:
        """`load` gives the instance's file, and is called only if the process lacks `instance`."""
        is_held = self._supervisor.is_running and instance == self._instance
        try:
            content = None if is_held else load()
        except (OSError, ValueError) as error:
            return task.failed(str(error))
        self._instance = instance
        try:
            return self._supervisor.call(_carry_out, task, content, stopped=stopped)
        except ProcessEnded as error:
            return task.failed(f"its process {error}")

    def close(self) -> None:
        self._supervisor.close()


# The rest of this file runs in the worker's process.

_latest_content = b""


@functools.lru_cache(maxsize=1)
def _parse(content: bytes, name: str) -> Instance:
    return wrap(_core.parse_instance(content, name))


def _carry_out(task: Task, content: bytes | None) -> Outcome:
    """`content` is the instance's file, or None if that is the one of the last run."""
    global _latest_content
    _latest_content = content = _latest_content if content is None else content
    warnings.filterwarnings("ignore", "distances are rounded")  # The study has said so once.
    files: dict[str, bytes] = {}
    try:
        instance = _parse(content, task.instance)
        attempt = Attempt(
            task.instance, instance, content, task.seed, task.yardstick, task.folder, files
        )
        outcome = _scored(task, attempt)
    except Exception as error:
        outcome = task.failed(str(error) or type(error).__name__)
    details = {"package_version": __version__, "machine": this_machine(), **task.runner.details}
    return dataclasses.replace(outcome, details=details | outcome.details, files=files)


def _scored(task: Task, attempt: Attempt) -> Outcome:
    found = task.runner.run(attempt)
    curves: dict[str, Any]
    if isinstance(found.result, Front):
        assert task.yardstick
        front = task.yardstick.trimmed(found.result)
        objective = task.yardstick.score(front)
        result = dict(zip((".x", ".f"), format_front(front), strict=True))
        curves = {"front": [(score.time, score.profit) for score in front.evaluations]}
    else:
        objective = evaluate(attempt.instance, found.result).objective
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
        task.instance, task.algorithm, task.seed, objective, found.runtime, found.edge_distance
    )
    details = {"cpu_time": found.cpu_time, "code": found.code, "searched": found.has_searched}
    return Outcome(run, result, curves, details)
