"""The script of a `Supervisor`'s process. It imports nothing of the package, to start quickly.

It reads pickled requests from standard input, and answers on standard output:

- ("call", function, arguments) is answered by what the function returns or raises.
- ("scratch",) is answered by the name of a folder that ends with this process.
- ("run", command, folder, environment) starts a program, and is answered when that has ended.
- ("stop",) ends the program.
- ("quit",) ends this process and its program. So does the end of the pipe, which comes however
  ttpsolve ends, SIGKILL included.
"""

import contextlib
import glob
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable


def _answer(work: Callable[..., object], *arguments: object) -> None:
    """Sends what `work` returns and what it raises, one of which is None."""
    try:
        answer = pickle.dumps((work(*arguments), None))
    except Exception as error:
        answer = pickle.dumps((None, error))
    with contextlib.suppress(OSError), open(os.dup(1), "wb") as pipe:
        pipe.write(answer)


def _adopt_orphans() -> None:
    """On Linux, makes this process the parent of every descendant whose own parent ends."""
    if sys.platform == "linux":
        with contextlib.suppress(ImportError, OSError, AttributeError):
            import ctypes

            set_child_subreaper = 36
            ctypes.CDLL(None).prctl(set_child_subreaper, 1, 0, 0, 0)


def _kill_orphans() -> None:
    """Ends the descendants that left their program's process group."""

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


def _cpu_of_children() -> float:
    """The processor time of all descendants that have ended. Windows reports 0."""
    return os.times().children_user + os.times().children_system


class _Program:
    """A running program. When it ends, so do its descendants."""

    def __init__(self, command: list[str], folder: str, environment: dict[str, str]) -> None:
        with (
            open(os.path.join(folder, "stdout.txt"), "wb") as out,
            open(os.path.join(folder, "stderr.txt"), "wb") as err,
        ):
            self._began, self._cpu_before = time.monotonic(), _cpu_of_children()
            self._process = subprocess.Popen(
                command,
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                start_new_session=True,
            )
        self._waiter = threading.Thread(target=_answer, args=[self._wait])
        self._waiter.start()

    def end(self) -> None:
        if self._process.returncode is None:
            self._kill()
        self._waiter.join()

    def _wait(self) -> tuple[int, float, float]:
        status = self._process.wait()
        seconds = time.monotonic() - self._began
        self._kill()
        with contextlib.suppress(OSError):
            _kill_orphans()
        return status, seconds, _cpu_of_children() - self._cpu_before

    def _kill(self) -> None:
        with contextlib.suppress(OSError):
            if sys.platform == "win32":
                tree = ["taskkill", "/F", "/T", "/PID", str(self._process.pid)]
                subprocess.run(tree, capture_output=True, check=False)
            else:
                os.killpg(self._process.pid, signal.SIGKILL)


def _serve(cleanup: contextlib.ExitStack) -> None:
    def make_scratch() -> str:
        folder = tempfile.TemporaryDirectory(prefix="ttpsolve-", ignore_cleanup_errors=True)
        return cleanup.enter_context(folder)

    program = None
    try:
        while True:
            kind, *arguments = pickle.load(sys.stdin.buffer)
            if kind == "call":  # On a thread, so that this one notices the end of the pipe.
                threading.Thread(target=_answer, args=[arguments[0], *arguments[1]]).start()
            elif kind == "scratch":
                _answer(make_scratch)
            elif kind == "run":
                try:
                    program = _Program(*arguments)
                except OSError as error:
                    _answer(_raise, error)
            elif kind == "stop" and program:
                program.end()
            elif kind == "quit":
                return
    finally:
        if program:
            program.end()


def _raise(error: Exception) -> None:
    raise error


def _main() -> None:
    received: list[int] = []

    def end_input(number: int, _: object) -> None:
        """Leaves the loop as the end of the pipe does. An exception could orphan a new program."""
        received.append(number)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    signal.signal(signal.SIGTERM, end_input)
    _adopt_orphans()
    try:
        with contextlib.suppress(EOFError, pickle.UnpicklingError), contextlib.ExitStack() as stack:
            sys.path[:], cores = pickle.load(sys.stdin.buffer)
            if cores and sys.platform == "linux":
                os.sched_setaffinity(0, cores)
            _serve(stack)
    except BaseException:
        sys.excepthook(*sys.exc_info())
        os._exit(1)
    if received:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.raise_signal(signal.SIGTERM)
    os._exit(0)  # A call that is still running must not hold up the end.


if __name__ == "__main__":
    _main()
