"""Runs tasks on processes of this machine."""

import functools
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from ttpsolve.experiments._execution.worker import Worker
from ttpsolve.experiments._runs import Outcome, Task


def run_locally(
    tasks: Sequence[Task], load: Callable[[str], bytes], jobs: int
) -> Generator[Outcome | None, None, None]:
    """Yields each outcome as it comes, and None now and then while it waits."""
    workers = [Worker() for _ in range(min(jobs, len(tasks)))]
    idle, waiting = list(workers), list(reversed(tasks))
    running: dict[Future[Outcome], Worker] = {}
    threads = ThreadPoolExecutor(jobs)
    try:
        finished: set[Future[Outcome]] = set()
        while waiting or running or finished:
            while waiting and idle:
                worker, task = idle.pop(), waiting.pop()
                content = functools.partial(load, task.instance)
                running[threads.submit(worker.run, task, task.instance, content)] = worker
            # Only now, so that the next runs need not wait for these to be stored.
            yield from (future.result() for future in finished)
            yield None
            finished = wait(running, 0.1, FIRST_COMPLETED).done
            idle += [running.pop(future) for future in finished]
    finally:
        for worker in workers:
            worker.cancel()
        threads.shutdown()
        for worker in workers:
            worker.close()
