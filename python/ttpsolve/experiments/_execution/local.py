"""Runs tasks on processes of this machine."""

import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from ttpsolve._process.supervisor import Supervisor
from ttpsolve.experiments._execution.task import Task
from ttpsolve.experiments._study.run import Outcome


def run_locally(
    tasks: Sequence[Task], load: Callable[[str], bytes], jobs: int
) -> Generator[Outcome | None, None, None]:
    """Yields each outcome as it comes, and None now and then while it waits."""
    supervisors = [Supervisor() for _ in range(min(jobs, len(tasks)))]
    idle, waiting = list(supervisors), list(reversed(tasks))
    running: dict[Future[Outcome], Supervisor] = {}
    threads, ending = ThreadPoolExecutor(jobs), threading.Event()
    try:
        finished: set[Future[Outcome]] = set()
        while waiting or running or finished:
            while waiting and idle:
                supervisor = idle.pop()
                run = threads.submit(waiting.pop().run, load, supervisor, ending.is_set)
                running[run] = supervisor
            # The next runs have started first, so that they need not wait for these to be stored.
            yield from (future.result() for future in finished)
            yield None
            finished = wait(running, 0.1, FIRST_COMPLETED).done
            idle += [running.pop(future) for future in finished]
    finally:
        ending.set()
        threads.shutdown()
        for supervisor in supervisors:
            supervisor.close()
