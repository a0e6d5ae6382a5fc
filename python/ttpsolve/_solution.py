from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ttpsolve import _checks, _core
from ttpsolve._instance import Instance, native


class Solution:
    """An immutable tour and packing. `evaluate` checks it against an instance.

    Args:
        tour: Every city once, starting with city 0.
        packing: One flag for each item, true if the thief takes it.
    """

    def __init__(self, tour: ArrayLike, packing: ArrayLike) -> None:
        self._tour = _checks.frozen(_checks.wholes("tour", tour, np.int32).copy())
        self._packing = _checks.frozen(_checks.wholes("packing", packing, np.bool_).copy())

    @property
    def tour(self) -> NDArray[np.int32]:
        return self._tour

    @property
    def packing(self) -> NDArray[np.bool_]:
        return self._packing

    @property
    def items(self) -> NDArray[np.intp]:
        """The items taken, in rising order."""
        return np.flatnonzero(self._packing)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solution):
            return NotImplemented
        return np.array_equal(self.tour, other.tour) and np.array_equal(self.packing, other.packing)

    def __hash__(self) -> int:
        return hash((self.tour.tobytes(), self.items.tobytes()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Solution, (self.tour, self.packing)

    def __repr__(self) -> str:
        return f"<Solution: {len(self.tour)} cities, {len(self.items)} items taken>"


@dataclass(frozen=True)
class Evaluation:
    """The scores of a solution. The objective is `profit - rent * time`."""

    objective: float
    profit: int
    time: float
    distance: int
    weight: int


def arrays(solution: Solution) -> tuple[NDArray[np.int32], NDArray[np.bool_]]:
    _checks.of_type("solution", solution, Solution)
    return solution.tour, solution.packing


def evaluate(instance: Instance, solution: Solution) -> Evaluation:
    """Scores a solution from scratch.

    Raises:
        InvalidSolution: With the rule that it breaks.
    """
    return Evaluation(*_core.evaluate(native(instance), arrays(solution)))
