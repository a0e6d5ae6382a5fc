"""What a Dask worker does with a task. Each of its threads has a supervisor."""

import pickle
import threading

import distributed

from ttpsolve._process.supervisor import Supervisor
from ttpsolve.experiments._execution.task import Task
from ttpsolve.experiments._study.run import Outcome

_of_thread = threading.local()


def run_task(pickled: bytes, content: bytes) -> Outcome:
    task: Task = pickle.loads(pickled)
    dask = distributed.get_worker()
    key = dask.get_current_task()
    supervisor = vars(_of_thread).setdefault("supervisor", Supervisor())

    def stopped() -> bool:
        state = dask.state.tasks.get(key)
        return state is None or state.state == "cancelled" or dask.status.name.startswith("clos")

    return task.run(lambda _: content, supervisor, stopped)
