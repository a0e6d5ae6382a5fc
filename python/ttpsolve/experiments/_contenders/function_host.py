"""The process in which a user's function makes one run.

Its argument is a folder with the pickle `job`. It adds these:

- `began`, once the imports are done: the fingerprint of the user's modules.
- `best` and `history`: the best solution that was reported in time, and a row for each improvement.
  They are written at once, since the process may be killed.
- `answer`: a `Found`, or the cause of a failure.
"""

import contextlib
import os
import pickle
import sys
import time
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ttpsolve import Front, Instance, InvalidSolution, Result, Solution, evaluate
from ttpsolve._model.solution import arrays
from ttpsolve.experiments._contenders.fingerprint import of_files, users_modules
from ttpsolve.experiments._contenders.function import Call
from ttpsolve.experiments._contenders.runner import Found
from ttpsolve.experiments._study.run import Fingerprint


def _load(call: Call) -> Any:
    sys.path[:0] = call.import_path
    *preferred, last = call.pickles
    for form in preferred:
        with contextlib.suppress(ImportError):
            return pickle.loads(form)
    return pickle.loads(last)


def _cpu_time() -> float:
    return time.process_time() + os.times().children_user + os.times().children_system


def _modules() -> Fingerprint:
    return of_files({name: module.__file__ or "" for name, module in users_modules().items()})


def _run(call: Call, instance: Instance, seed: int, folder: Path) -> Found | str:
    function, limits, modules = _load(call), call.limits, _modules()
    record = -float("inf")

    def report(solution: Solution) -> None:
        nonlocal record
        seconds = time.monotonic() - began
        if limits.seeks_fronts or seconds > limits.deadline:
            return
        if (objective := evaluate(instance, solution).objective) > record:
            record = objective
            best.seek(0)
            best.write(pickle.dumps(Solution(*arrays(solution, instance))))
            history.write(f"{seconds} {objective}\n".encode())

    with open(folder / "best", "wb", 0) as best, open(folder / "history", "wb", 0) as history:
        (folder / "began").write_bytes(pickle.dumps(modules))
        extra = {"report": report} if call.reports else {}
        began, cpu_before = time.monotonic(), _cpu_time()
        returned = function(instance, seed, limits.time_limit, **extra)
        runtime, cpu_time = time.monotonic() - began, _cpu_time() - cpu_before

    if limits.seeks_fronts:
        given = list(returned) if isinstance(returned, Iterable) else []
    else:
        given = [returned.solution if isinstance(returned, Result) else returned]
    if not given or not all(isinstance(one, Solution) for one in given):
        kind = "None" if returned is None else f"a {type(returned).__name__}"
        wanted = (
            "a Front or a list of one Solution or more" if limits.seeks_fronts else "a Solution"
        )
        return f"it returned {kind}, not {wanted}"
    try:
        scores = tuple(evaluate(instance, one) for one in given)
    except InvalidSolution as error:
        return f"its solution is invalid: {error}"
    solutions = tuple(Solution(*arrays(one, instance)) for one in given)
    result = Front(solutions, scores) if limits.seeks_fronts else solutions[0]
    return Found(result, runtime, cpu_time, "", fingerprint=_modules() | modules)


def _main() -> None:
    folder = Path(sys.argv[1])
    call, instance, seed = pickle.loads((folder / "job").read_bytes())
    try:
        answer = _run(call, instance, seed, folder)
    except BaseException as error:
        traceback.print_exc()
        answer = f"it raised {type(error).__name__}: {str(error)[:300]}".rstrip(": ")
        if isinstance(error, ModuleNotFoundError) and call.limits.on_cluster:
            answer += (
                " (only your modules that are imported at the top of a file travel to a cluster; "
                "install others on the workers)"
            )
    (folder / "answer").write_bytes(pickle.dumps(answer))
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(Exception):
            stream.flush()
    os._exit(0)  # Threads that the function left behind must not hold up the run.


if __name__ == "__main__":
    _main()
