"""A process that carries out the tasks that are pickled to its standard input."""

import contextlib
import dataclasses
import functools
import os
import pickle
import sys
import warnings
from collections.abc import Callable

from ttpsolve import Instance, __version__, _core, evaluate
from ttpsolve._instance import wrap
from ttpsolve._solution import arrays
from ttpsolve.experiments._machine import this_machine
from ttpsolve.experiments._runs import Attempt, Outcome, Run, Task


@functools.lru_cache(maxsize=1)
def _parse(content: bytes, name: str) -> Instance:
    return wrap(_core.parse_instance(content, name))


def _scored(task: Task, attempt: Attempt) -> Outcome:
    found = task.runner.run(attempt)
    objective = evaluate(attempt.instance, found.solution).objective
    history = found.history
    if not history or history[-1][1] != objective:
        history = [*history, (found.runtime, objective, "result")]
    return Outcome(
        Run(
            task.instance, task.algorithm, task.seed, objective, found.runtime, found.edge_distance
        ),
        _core.format_solution(arrays(found.solution)),
        {
            "history": history,
            "diversity": found.diversity,
            "packing_diversity": found.packing_diversity,
        },
    )


def _carry_out(task: Task, content: bytes, abandoned: Callable[[], bool]) -> Outcome:
    files: dict[str, bytes] = {}
    try:
        instance = _parse(content, task.instance)
        attempt = Attempt(
            task.instance, instance, content, task.seed, task.folder, abandoned, files
        )
        outcome = _scored(task, attempt)
    except Exception as error:
        outcome = task.failed(str(error) or type(error).__name__)
    details = {"package_version": __version__, "machine": this_machine(), **task.runner.details}
    return dataclasses.replace(outcome, details=details, files=files)


def _serve() -> None:
    warnings.filterwarnings("ignore", "distances are rounded")  # The study has said so once.
    parent = int(sys.argv[1])
    content = b""
    with contextlib.suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        while True:
            task, changed = pickle.load(sys.stdin.buffer)
            content = content if changed is None else changed
            outcome = _carry_out(
                task, content, lambda: sys.platform != "win32" and os.getppid() != parent
            )
            with open(os.dup(1), "wb") as answers:
                pickle.dump(outcome, answers)


if __name__ == "__main__":
    _serve()
