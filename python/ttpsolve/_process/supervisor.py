"""Runs functions and programs in a child process, so that nothing outlives ttpsolve.

A standard pool would not do: one crash there fails every task in flight, its workers outlive a
killed parent, and it imports the user's script again.
"""

import contextlib
import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, TypeVar

from ttpsolve._package.cores import BINDING, CORES
from ttpsolve._process.last_words import last_words

_SCRIPT = Path(__file__).with_name("child.py")
_POLL_SECONDS = 0.02

T = TypeVar("T")


class ProcessEnded(Exception):
    """The supervisor's process has crashed, or was killed or stopped. The message says how."""


@dataclass(frozen=True)
class Ending:
    """How a program ended. `failure` is empty after a status of 0."""

    failure: str
    seconds: float = 0
    cpu_seconds: float = 0
    was_stopped: bool = False


def _describe_status(status: int) -> str:
    with contextlib.suppress(ValueError):
        if status < 0:
            return f"was killed by {signal.Signals(-status).name}"
    return f"ended with status {status}"


def _environment() -> dict[str, str]:
    """Without the variables under which every child would tie its threads to the same cores."""
    return {key: value for key, value in os.environ.items() if key not in BINDING}


class Supervisor:
    """A child process that calls one function or runs one program at a time.

    The process starts when it is first needed, and again after it has ended. It ends with `close`
    or with ttpsolve, even by SIGKILL, and takes its program and its scratch folder with it.
    """

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._scratch: Path | None = None

    @property
    def is_running(self) -> bool:
        """False if the next request starts a new process, which knows nothing of earlier ones."""
        return self._process is not None and self._process.poll() is None

    @property
    def scratch(self) -> Path:
        """A temporary folder for the files of programs."""
        if self._scratch is None or not self.is_running:
            try:
                self._scratch = Path(self._ask(("scratch",)))
            except OSError:
                advice = "set TMPDIR to one that can be written"
                raise OSError(f"cannot make a temporary folder; {advice}") from None
            except ProcessEnded as error:
                raise OSError(f"its process {error}") from None
        return self._scratch

    def call(self, function: Callable[..., T], *arguments: Any, stopped: Callable[[], bool]) -> T:
        """Calls a module's function in the process, which is ended if `stopped` says so.

        Raises:
            ProcessEnded: If the process ends before the function returns.
        """

        def watch() -> None:
            if stopped():
                self._send(("quit",))

        result: T = self._ask(("call", function, arguments), watch)
        return result

    def run(
        self,
        command: Sequence[str],
        folder: Path,
        stopped: Callable[[], bool],
        environment: Mapping[str, str] | None = None,
    ) -> Ending:
        """Runs a program in `folder`, which gets its stdout.txt and stderr.txt."""
        was_stopped = False

        def watch() -> None:
            nonlocal was_stopped
            if not was_stopped and (was_stopped := stopped()):
                self._send(("stop",))

        request = ("run", list(command), str(folder), {**_environment(), **(environment or {})})
        try:
            status, seconds, cpu_seconds = self._ask(request, watch)
        except OSError as error:
            return Ending(f"could not run: {error.filename}: {error.strerror}")
        except ProcessEnded as error:
            return Ending(f"could not run: its supervisor {error}")
        failure = _describe_status(status) + last_words(folder) if status else ""
        return Ending(failure, seconds, cpu_seconds, was_stopped)

    def close(self) -> None:
        """Ends the process and waits for it."""
        if self._process is not None:
            self._send(("quit",))
            with contextlib.suppress(OSError):
                assert self._process.stdin
                self._process.stdin.close()
            self._process.wait()
            if self._scratch:  # A process that was killed could not remove it.
                shutil.rmtree(self._scratch, ignore_errors=True)
            self._process = self._scratch = None

    def _start(self) -> None:
        self.close()
        self._process = subprocess.Popen(
            [sys.executable, str(_SCRIPT)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            env=_environment(),
        )
        self._answers: queue.SimpleQueue[Any] = queue.SimpleQueue()
        listening = [self._process.stdout, self._answers]
        threading.Thread(target=_listen, args=listening, daemon=True).start()
        self._send(([os.path.abspath(entry) for entry in sys.path], CORES))

    def _ask(self, request: tuple[Any, ...], watch: Callable[[], None] = lambda: None) -> Any:
        """Returns or raises the answer to a request, and calls `watch` while it waits."""
        if not self.is_running:
            self._start()
        self._send(request)
        while True:
            try:
                answer = self._answers.get(timeout=_POLL_SECONDS)
                break
            except queue.Empty:
                watch()
        if answer is None:
            assert self._process
            raise ProcessEnded(_describe_status(self._process.wait()))
        result, error = answer
        if error is not None:
            raise error
        return result

    def _send(self, request: tuple[Any, ...]) -> None:
        """A broken pipe is no error here, since the missing answer reports it."""
        assert self._process
        assert self._process.stdin
        with contextlib.suppress(OSError):
            self._process.stdin.write(pickle.dumps(request))
            self._process.stdin.flush()


def _listen(pipe: IO[bytes], answers: "queue.SimpleQueue[Any]") -> None:
    """Passes on each answer, and None at the end of the pipe."""
    with contextlib.suppress(Exception), pipe:
        while True:
            answers.put(pickle.load(pipe))
    answers.put(None)
