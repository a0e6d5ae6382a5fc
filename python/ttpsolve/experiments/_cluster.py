"""Runs tasks on a Dask cluster, whose workers need ttpsolve but no shared disk."""

import time
from collections.abc import Callable, Generator, Sequence
from typing import Any

from ttpsolve import InputError
from ttpsolve.experiments._runs import Outcome, Task, carry_out


def run_on_cluster(
    tasks: Sequence[Task], load: Callable[[str], bytes], jobs: int | None, address: str
) -> Generator[Outcome | None, None, None]:
    """Yields each outcome as it comes, and None now and then while it waits."""
    import distributed

    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None

    with client:
        waiting = list(reversed(tasks))
        running: dict[Any, Task] = {}
        finished = distributed.as_completed(loop=client.loop)
        instance, content = None, None
        while waiting or running:
            if client.status != "running":
                raise InputError(f"lost the scheduler at {address}; the same command resumes")
            while waiting and len(running) < (jobs or 2000):
                task = waiting.pop()
                if task.instance != instance:
                    # As a task, not scattered, so that the scheduler can replace a lost copy.
                    instance, content = (
                        task.instance,
                        client.submit(bytes, load(task.instance), pure=False),
                    )
                future = client.submit(carry_out, task, content, pure=False)
                running[future] = task
                finished.add(future)
            if not finished.has_ready():
                time.sleep(0.01)
            for future in finished.next_batch(block=False):
                yield _outcome(future, running.pop(future))
            yield None


def _outcome(future: Any, task: Task) -> Outcome:
    try:
        outcome: Outcome = future.result()
    except Exception as error:
        return task.failed(f"{type(error).__name__}: {error}")
    return outcome
