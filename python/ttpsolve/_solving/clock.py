"""Shares out a time limit that covers all work on an instance, not only the search."""

import time

from ttpsolve import _core
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance

# These are the measured costs of what follows a search, in seconds.
_WRITING_AN_ITEM = 3e-7  # It includes looking up the best known value.
_WRITING_A_CITY_OF_A_FRONT = 1e-7
_WRITING_A_ROW_OF_A_PLAN = 2e-5
_DRAWING = 0.3


def default_time_limit(instance: Instance, algorithm: str = "auto") -> float:
    return _core.default_time_limit(instance._native, checks.text("algorithm", algorithm))


class Clock:
    """Runs from the moment when the work began, as `time.monotonic` gave it."""

    def __init__(self, began: float | None = None) -> None:
        self._began = time.monotonic() if began is None else began

    def restart(self) -> None:
        self._began = time.monotonic()

    def elapsed(self) -> float:
        return time.monotonic() - self._began

    def left_for_solve(self, limit: float, instance: Instance) -> float:
        return self._left(limit, _WRITING_AN_ITEM * instance.num_items)

    def left_for_front(
        self, limit: float, instance: Instance, solutions: int, draws: bool
    ) -> float:
        return self._left(
            limit, _WRITING_A_CITY_OF_A_FRONT * solutions * instance.num_cities, draws
        )

    def left_for_route(self, limit: float, rows: int, draws: bool) -> float:
        return self._left(limit, _WRITING_A_ROW_OF_A_PLAN * rows, draws)

    def _left(self, limit: float, writing: float, draws: bool = False) -> float:
        """The seconds of `limit` that remain for a search, if its result must still be written.

        Matplotlib can take all of a short limit, so a search that is drawn gets half at least.
        """
        seconds = limit - self.elapsed() - writing - (_DRAWING if draws else 0)
        return max(seconds, limit / 2 if draws else 0.0)
