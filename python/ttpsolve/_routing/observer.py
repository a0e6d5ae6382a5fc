"""Whoever follows the work of `route`."""

import contextlib
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ttpsolve._io.messages import warn
from ttpsolve._model.result import Progress
from ttpsolve._routing.outputs import PlanOutputs
from ttpsolve._routing.task import Task


class Observer:
    """A callback that also hears what happens round the search. The command line extends it."""

    quiet = False

    def __init__(self, callback: Callable[[Progress], bool | None] | None = None) -> None:
        self.callback = callback

    def __call__(self, progress: Progress) -> bool | None:
        return self.callback(progress) if self.callback else None

    def tell(self, kind: str, message: str) -> None:
        warn(kind, message)

    @contextlib.contextmanager
    def waiting(self) -> Iterator[None]:
        """Surrounds the fetching and saving of road times, which no time limit counts."""
        yield

    @contextlib.contextmanager
    def searching(
        self, task: Task, outputs: PlanOutputs, options: Mapping[str, Any]
    ) -> Iterator[float | None]:
        """Surrounds the search, and gives its time limit."""
        yield options["time_limit"]
