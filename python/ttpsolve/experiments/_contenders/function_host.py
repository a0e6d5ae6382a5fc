"""The process in which a user's function makes one run. Its argument is a folder with the job."""

import contextlib
import json
import os
import pickle
import sys
import time
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NoReturn

from ttpsolve import Front, Instance, InvalidSolution, Result, Solution, evaluate, write_solution
from ttpsolve._io.fronts import format_front
from ttpsolve._model.solution import arrays
from ttpsolve.experiments._contenders.digests import digest_of_files, users_modules
from ttpsolve.experiments._contenders.runner import RunFailed


def _function(job: dict[str, Any]) -> Any:
    import cloudpickle  # noqa: F401  # It must load before a user's folder can hide its imports.

    sys.path[:] = [*job["import_path"], *sys.path]
    *preferred, last = job["pickles"]
    for form in preferred:
        with contextlib.suppress(ImportError):
            return pickle.loads(form)
    return pickle.loads(last)


def _cpu_time() -> float:
    return time.process_time() + os.times().children_user + os.times().children_system


def _call(job: dict[str, Any], folder: Path) -> dict[str, Any]:
    function, instance = _function(job), job["arguments"][0]
    digests = {file: digest_of_files([file]) for file in users_modules()}
    history: list[tuple[float, float]] = []

    def report(solution: Solution) -> None:
        if job["seeks_fronts"]:
            return
        seconds, objective = time.monotonic() - began, evaluate(instance, solution).objective
        if not history or objective > history[-1][1]:
            history.append((seconds, objective))

    (folder / "began").touch()
    began, cpu_before = time.monotonic(), _cpu_time()
    returned = function(*job["arguments"], **({"report": report} if job["reports"] else {}))
    runtime, cpu_time = time.monotonic() - began, _cpu_time() - cpu_before

    try:
        (_write_front if job["seeks_fronts"] else _write_solution)(
            job["output"], instance, returned
        )
    except InvalidSolution as error:
        return {"error": f"its solution is invalid: {error}"}
    except RunFailed as error:
        return {"error": str(error)}
    modules = "".join(digests.get(file) or digest_of_files([file]) for file in users_modules())
    return {"runtime": runtime, "cpu_time": cpu_time, "history": history, "modules": modules}


def _refuse(returned: object, wanted: str) -> NoReturn:
    kind = "None" if returned is None else f"a {type(returned).__name__}"
    raise RunFailed(f"it returned {kind}, not {wanted}")


def _write_solution(path: Path, instance: Instance, returned: object) -> None:
    solution = returned.solution if isinstance(returned, Result) else returned
    if not isinstance(solution, Solution):
        _refuse(solution, "a Solution")
    write_solution(path, solution)
    evaluate(instance, solution)  # A file cannot show a packing of the wrong length.


def _write_front(path: Path, instance: Instance, returned: object) -> None:
    given = list(returned) if isinstance(returned, Iterable) else []
    if not given or not all(isinstance(one, Solution) for one in given):
        _refuse(returned, "a Front or a list of one Solution or more")
    solutions = tuple(Solution(*arrays(one, instance)) for one in given)
    scores = tuple(evaluate(instance, one) for one in solutions)
    path.write_bytes(format_front(Front(solutions, scores))[0])


def _main() -> None:
    folder = Path(sys.argv[1])
    job = pickle.loads((folder / "job").read_bytes())
    try:
        answer = _call(job, folder)
    except BaseException as error:
        traceback.print_exc()
        answer = {"error": f"it raised {type(error).__name__}: {str(error)[:300]}".rstrip(": ")}
        if isinstance(error, ModuleNotFoundError) and job["on_cluster"]:
            answer["error"] += (
                " (only your modules that are imported at the top of a file travel to a cluster; "
                "install others on the workers)"
            )
    (folder / "answer").write_text(json.dumps(answer))
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(Exception):
            stream.flush()
    os._exit(0)  # Threads that the function left behind must not hold up the run.


if __name__ == "__main__":
    _main()
