"""The process in which a user's function makes one run. Its argument is a folder with the job."""

import contextlib
import json
import os
import pickle
import sys
import time
import traceback
from pathlib import Path
from typing import Any

from ttpsolve import InvalidSolution, Result, Solution, evaluate, write_solution


def _function(job: dict[str, Any]) -> Any:
    sys.path[:] = [*job["import_path"], *sys.path]
    *preferred, last = job["pickles"]
    for form in preferred:
        with contextlib.suppress(ImportError):
            return pickle.loads(form)
    return pickle.loads(last)


def _call(folder: Path) -> dict[str, Any]:
    job = pickle.loads((folder / "job").read_bytes())
    function, instance = _function(job), job["arguments"][0]
    history: list[tuple[float, float]] = []

    def report(solution: Solution) -> None:
        seconds, objective = time.monotonic() - began, evaluate(instance, solution).objective
        if not history or objective > history[-1][1]:
            history.append((seconds, objective))

    (folder / "began").touch()
    began = time.monotonic()
    returned = function(*job["arguments"], **({"report": report} if job["reports"] else {}))
    runtime = time.monotonic() - began

    solution = returned.solution if isinstance(returned, Result) else returned
    if not isinstance(solution, Solution):
        kind = "None" if solution is None else f"a {type(solution).__name__}"
        return {"error": f"it returned {kind}, not a Solution"}
    write_solution(job["output"], solution)
    try:
        evaluate(instance, solution)  # A file cannot show a packing of the wrong length.
    except InvalidSolution as error:
        return {"error": f"its solution is invalid: {error}"}
    return {"runtime": runtime, "history": history}


def _main() -> None:
    folder = Path(sys.argv[1])
    try:
        answer = _call(folder)
    except BaseException as error:
        traceback.print_exc()
        answer = {"error": f"it raised {type(error).__name__}: {str(error)[:300]}".rstrip(": ")}
    (folder / "answer").write_text(json.dumps(answer))
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(Exception):
            stream.flush()
    os._exit(0)  # Threads that the function left behind must not hold up the run.


if __name__ == "__main__":
    _main()
