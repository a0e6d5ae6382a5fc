"""A Dask worker hands each task to a process, so that a crash spares the worker."""

import hashlib
import pickle
import threading
from concurrent.futures import ThreadPoolExecutor, wait

import distributed

from ttpsolve.experiments._execution.worker import Worker
from ttpsolve.experiments._runs import Outcome, Task

_of_thread = threading.local()


def run_task(pickled: bytes, content: bytes) -> Outcome:
    task: Task = pickle.loads(pickled)
    dask = distributed.get_worker()
    key = dask.get_current_task()
    worker: Worker = vars(_of_thread).setdefault("worker", Worker())
    with ThreadPoolExecutor(1) as thread:
        # Another study may have another instance by this name.
        running = thread.submit(
            worker.run, task, hashlib.sha256(content).hexdigest(), lambda: content
        )
        while not wait([running], 0.2).done:
            state = dask.state.tasks.get(key)
            if state is None or state.state == "cancelled" or dask.status.name.startswith("clos"):
                worker.cancel()
                vars(_of_thread).pop("worker", None)
    if "worker" not in vars(_of_thread):
        worker.close()
    return running.result()
