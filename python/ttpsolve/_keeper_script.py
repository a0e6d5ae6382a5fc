"""A script that runs programs for ttpsolve, one at a time, and lets nothing outlive them.

It prints the name of a scratch folder, and then answers each line of JSON on standard input with
how that program ended. An empty line ends the program. So does the end of the pipe, which comes
however ttpsolve ends, SIGKILL included. It imports nothing of the package, to start quickly.
"""

import contextlib
import glob
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from typing import Any


def _say(answer: object) -> None:
    with contextlib.suppress(OSError):
        os.write(1, json.dumps(answer).encode() + b"\n")


def _adopt_orphans() -> None:
    """On Linux, even descendants that leave their process group then come back to us."""
    if sys.platform == "linux":
        with contextlib.suppress(ImportError, OSError, AttributeError):
            import ctypes

            set_child_subreaper = 36
            ctypes.CDLL(None).prctl(set_child_subreaper, 1, 0, 0, 0)


def _kill_orphans() -> None:
    def children(listing: str) -> list[int]:
        with contextlib.suppress(OSError), open(listing) as file:
            return [int(word) for word in file.read().split()]
        return []

    while orphans := [
        pid for listing in glob.glob("/proc/self/task/*/children") for pid in children(listing)
    ]:
        for pid in orphans:
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)


class _Program:
    def __init__(self, job: dict[str, Any]) -> None:
        with (
            open(os.path.join(job["folder"], "stdout.txt"), "wb") as out,
            open(os.path.join(job["folder"], "stderr.txt"), "wb") as err,
        ):
            self._began = time.monotonic()
            self._process = subprocess.Popen(
                job["command"],
                cwd=job["folder"],
                env=job["environment"],
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                start_new_session=True,
            )
        self._waiter = threading.Thread(target=self._wait)
        self._waiter.start()

    def end(self) -> None:
        if self._process.returncode is None:
            self._kill()
        self._waiter.join()

    def _wait(self) -> None:
        status = self._process.wait()
        seconds = time.monotonic() - self._began
        self._kill()
        with contextlib.suppress(OSError):
            _kill_orphans()
        _say({"status": status, "seconds": seconds})

    def _kill(self) -> None:
        with contextlib.suppress(OSError):
            if sys.platform == "win32":
                tree = ["taskkill", "/F", "/T", "/PID", str(self._process.pid)]
                subprocess.run(tree, capture_output=True, check=False)
            else:
                os.killpg(self._process.pid, signal.SIGKILL)


def _main() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    if sys.platform == "linux" and sys.argv[1:]:  # The cores that programs may use.
        os.sched_setaffinity(0, map(int, sys.argv[1:]))
    _adopt_orphans()
    program = None
    with tempfile.TemporaryDirectory(prefix="ttpsolve-", ignore_cleanup_errors=True) as scratch:
        _say({"scratch": scratch})
        try:
            for line in sys.stdin.buffer:
                if program:
                    program.end()
                if line.strip() and line.endswith(b"\n"):
                    try:
                        program = _Program(json.loads(line))
                    except OSError as error:
                        _say({"error": f"{error.filename}: {error.strerror}"})
        finally:
            if program:
                program.end()


if __name__ == "__main__":
    _main()
