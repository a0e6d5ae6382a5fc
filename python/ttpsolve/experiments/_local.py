"""Runs tasks on processes of this machine.

A standard pool would not do: one crash there fails every run in flight, its workers outlive a
killed parent, and it imports the user's script again.
"""

import contextlib
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from ttpsolve.experiments._runs import Outcome, Task


class _Worker:
    """A process, started on demand and again after a crash."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._instance: str | None = None  # The one that the process holds.
        self._cancelled = False

    def run(self, task: Task, load: Callable[[str], bytes]) -> Outcome:
        try:
            content = None if task.instance == self._instance else load(task.instance)
        except (OSError, ValueError) as error:
            return task.failed(str(error))
        if self._process is None:
            command = [sys.executable, "-m", "ttpsolve.experiments._worker", str(os.getpid())]
            self._process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
            )
        if self._cancelled:
            self._process.kill()
        assert self._process.stdin
        assert self._process.stdout
        try:
            pickle.dump((task, content), self._process.stdin)
            self._process.stdin.flush()
            self._instance = task.instance
            outcome: Outcome = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            return task.failed(f"its process ended with status {self.close()}")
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


def run_locally(
    tasks: Sequence[Task], load: Callable[[str], bytes], jobs: int
) -> Generator[Outcome | None, None, None]:
    """Yields each outcome as it comes, and None now and then while it waits."""
    workers = [_Worker() for _ in range(min(jobs, len(tasks)))]
    idle, waiting = list(workers), list(reversed(tasks))
    running: dict[Future[Outcome], _Worker] = {}
    threads = ThreadPoolExecutor(jobs)
    try:
        while waiting or running:
            while waiting and idle:
                worker = idle.pop()
                running[threads.submit(worker.run, waiting.pop(), load)] = worker
            for future in wait(running, 0.1, FIRST_COMPLETED).done:
                idle.append(running.pop(future))
                yield future.result()
            yield None
    finally:
        for worker in workers:
            worker.cancel()
        threads.shutdown()
        for worker in workers:
            worker.close()
