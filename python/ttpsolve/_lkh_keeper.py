"""A script that runs LKH once, in a private folder, and answers in JSON.

It reads its job from the first line of standard input, and then takes the end of that pipe as the
order to stop. The pipe ends however ttpsolve does, SIGKILL included, so neither LKH nor the folder
outlives the run. It imports nothing of the package, to start quickly.
"""

import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any

# elkai holds the GIL and can overrun its limit, so it too runs in a process that can be killed.
_ELKAI = """
import json, pathlib, sys
sys.path[:] = json.loads(sys.argv[1])
from elkai import _elkai
parameters, problem = (pathlib.Path(name).read_text() for name in ("run.par", "map.tsp"))
tour = _elkai.solve_problem(parameters, problem)
pathlib.Path("best.tour").write_text(" ".join(["TOUR_SECTION\\n", *map(str, tour), "-1"]))
"""


def _kill(process: "subprocess.Popen[bytes]") -> None:
    with contextlib.suppress(OSError):
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)  # The executable may be a script around LKH.


def _run(job: dict[str, Any], import_path: list[str], folder: Path) -> dict[str, str]:
    if job["executable"]:
        command = [job["executable"], "run.par"]
        files = "PROBLEM_FILE = map.tsp\nTOUR_FILE = best.tour\n"
    else:
        command = [sys.executable, "-I", "-S", "-c", _ELKAI, json.dumps(import_path)]
        files = "PROBLEM_FILE = :stdin:\n"
    (folder / "run.par").write_text(files + job["parameters"])
    (folder / "map.tsp").write_text(job["problem"])

    with open(folder / "log", "wb") as log:
        lkh = subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            start_new_session=True,
        )

    def kill_when_told() -> None:
        os.read(0, 1)
        _kill(lkh)

    threading.Thread(target=kill_when_told, daemon=True).start()
    try:
        status = lkh.wait()
    finally:
        _kill(lkh)
        lkh.wait()

    if status == 0 and (folder / "best.tour").exists():
        return {"tour": (folder / "best.tour").read_text(errors="replace")}
    last_words = (folder / "log").read_text(errors="replace").strip().splitlines()[-1:]
    cause = f"it ended with status {status}" if status else "it wrote no tour"
    return {"error": ": ".join([cause, *last_words])[:300]}


def _main() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    line = sys.stdin.buffer.readline()
    if not line.endswith(b"\n"):
        return
    job, import_path = json.loads(line)
    try:
        with tempfile.TemporaryDirectory(prefix="ttpsolve-lkh-") as folder:
            answer = _run(job, [os.path.abspath(entry) for entry in import_path], Path(folder))
    except OSError as error:
        answer = {"error": str(error)}
    with contextlib.suppress(BrokenPipeError), open(1, "w") as out:
        json.dump(answer, out)


if __name__ == "__main__":
    _main()
