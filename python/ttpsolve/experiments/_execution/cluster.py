"""Runs tasks on a Dask cluster, whose workers need ttpsolve but no shared disk."""

import contextlib
import logging
import pickle
import time
import warnings
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import Any

from ttpsolve import InputError, __version__
from ttpsolve.experiments._execution.task import Task
from ttpsolve.experiments._execution.workers_watch import WorkersWatch
from ttpsolve.experiments._study.run import Outcome

_MOST_IN_FLIGHT = 2000


def run_on_cluster(
    tasks: Sequence[Task], load: Callable[[str], bytes], jobs: int | None, address: str
) -> Generator[Outcome | None, None, None]:
    """Yields each outcome as it comes, and None now and then while it waits."""
    import distributed

    # These two travel as code, so they work whatever a worker has installed.
    def version_fault(wanted: str = __version__) -> str:
        try:
            from ttpsolve import __version__ as found
        except ImportError:
            return "has no ttpsolve"
        return "" if found == wanted else f"has ttpsolve {found}, not {wanted}"

    def carry_out(task: bytes, content: bytes) -> Any:
        if fault := version_fault():  # It may have joined since the study began.
            return fault
        from ttpsolve.experiments._execution.cluster_worker import run_task

        return run_task(task, content)

    with _connected(address) as client:
        watch = WorkersWatch(client)
        for worker, fault in client.run(version_fault, on_error="ignore").items():
            if fault:
                raise InputError(f"the worker {worker} {fault}; install the same version on all")
        waiting = list(reversed(tasks))
        running: dict[Any, Task] = {}
        finished = distributed.as_completed(loop=client.loop)
        instance, content = None, None
        while waiting or running:
            if client.status != "running":
                raise InputError(f"lost the scheduler at {address}; the same command resumes")
            while waiting and len(running) < (jobs or _MOST_IN_FLIGHT):
                task = waiting.pop()
                if task.instance != instance:
                    # As a task, not scattered, so that the scheduler can replace a lost copy.
                    instance = task.instance
                    content = client.submit(bytes, load(instance), pure=False)
                future = client.submit(carry_out, pickle.dumps(task), content, pure=False)
                running[future] = task
                finished.add(future)
            if not finished.has_ready():
                time.sleep(0.01)
            for future in finished.next_batch(block=False):
                if future in running:
                    yield _outcome(future, running.pop(future))
            lost = watch.runs_of_dead_workers()
            for future in [future for future in running if future.key in lost] if lost else []:
                future.cancel()
                yield running.pop(future).failed("its worker died, and no other is left")
            yield None


@contextlib.contextmanager
def _connected(address: str) -> Iterator[Any]:
    """A client that keeps Dask's log lines out of ours. Closing it cancels its runs."""
    import distributed

    with contextlib.ExitStack() as cleanup:
        for name in ("distributed", "distributed.client", "tornado.application"):
            logger = logging.getLogger(name)
            cleanup.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        cleanup.enter_context(warnings.catch_warnings())
        warnings.filterwarnings("ignore", module="distributed")
        try:
            client = distributed.Client(address, timeout=10, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
        cleanup.callback(client.close)
        yield client


def _outcome(future: Any, task: Task) -> Outcome:
    try:
        answer: Outcome | str = future.result()
    except Exception as error:
        return task.failed(f"{type(error).__name__}: {error}")
    return answer if isinstance(answer, Outcome) else task.failed(f"its worker {answer}")
