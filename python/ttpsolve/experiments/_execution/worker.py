"""A process for runs, so that a crash costs one run and a stop takes effect at once.

A standard pool would not do: one crash there fails every run in flight, its workers outlive a
killed parent, and it imports the user's script again.
"""

import contextlib
import os
import pickle
import subprocess
import sys
from collections.abc import Callable

from ttpsolve._affinity import BINDING
from ttpsolve._keeper import describe_status
from ttpsolve.experiments._runs import Outcome, Task


class Worker:
    """A process, started on demand and again after a crash."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._instance: str | None = None  # The one that the process holds.
        self._cancelled = False

    def run(self, task: Task, instance: str, load: Callable[[], bytes]) -> Outcome:
        """`load` gives the instance's file, and is called only if `instance` has changed."""
        try:
            content = None if instance == self._instance else load()
        except (OSError, ValueError) as error:
            return task.failed(str(error))
        if self._process is None:
            command = [
                sys.executable,
                "-m",
                "ttpsolve.experiments._execution.worker_host",
                str(os.getpid()),
            ]
            # Each worker would tie its threads to the same first cores.
            environment = {key: value for key, value in os.environ.items() if key not in BINDING}
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,
                env=environment,
            )
        if self._cancelled:
            self._process.kill()
        assert self._process.stdin
        assert self._process.stdout
        try:
            pickle.dump((task, content), self._process.stdin)
            self._process.stdin.flush()
            self._instance = instance
            outcome: Outcome = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            return task.failed(f"its process {describe_status(self.close() or 0)}")
        return outcome

    def cancel(self) -> None:
        """May be called while another thread is in `run`."""
        self._cancelled = True
        if process := self._process:
            process.kill()

    def close(self) -> int | None:
        process, self._process, self._instance = self._process, None, None
        if process is None:
            return None
        with contextlib.suppress(OSError), process:
            process.kill()
        return process.wait()
