"""A Dask worker hands each task to a process, so that a crash spares the worker."""

import hashlib
import pickle
import threading

import distributed

from ttpsolve.experiments._execution.task import Task
from ttpsolve.experiments._execution.worker import Worker
from ttpsolve.experiments._study.run import Outcome

_of_thread = threading.local()


def run_task(pickled: bytes, content: bytes) -> Outcome:
    task: Task = pickle.loads(pickled)
    dask = distributed.get_worker()
    key = dask.get_current_task()
    worker: Worker = vars(_of_thread).setdefault("worker", Worker())

    def stopped() -> bool:
        state = dask.state.tasks.get(key)
        return state is None or state.state == "cancelled" or dask.status.name.startswith("clos")

    # The content identifies the instance, since another study may use its name for another one.
    return worker.run(task, hashlib.sha256(content).hexdigest(), lambda: content, stopped)
