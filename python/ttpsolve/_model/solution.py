"""A solution and its scores."""

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ttpsolve import _core
from ttpsolve._core import InputError, InvalidSolution
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, native, native_problem


class Solution:
    """An immutable tour and packing. `evaluate` checks it against an instance.

    Args:
        tour: Every city once, starting with city 0. In thief orienteering, the stops between
            the first and the last city.
        packing: One flag for each item, true if the thief takes it.
        items: In place of `packing`, the numbers of the items taken, in any order.
        num_items: With `items`, how many the instance has. Without it the solution still works
            with its instance, but `packing` ends at the last item taken.
    """

    def __init__(
        self,
        tour: ArrayLike,
        packing: ArrayLike | None = None,
        *,
        items: Iterable[int] | None = None,
        num_items: int | None = None,
    ) -> None:
        self._tour = checks.frozen(checks.wholes("tour", tour, np.int32).copy())
        self._unsized = items is not None and num_items is None
        if items is not None and packing is None:
            self._packing = checks.frozen(_flags(items, num_items))
        elif packing is not None and items is None and num_items is None:
            flags = checks.wholes("packing", packing, np.bool_)
            # An array of flags that views other data can hold any byte, not only 0 and 1.
            self._packing = checks.frozen(flags.view(np.uint8) != 0)
        else:
            raise InputError("a solution takes either packing or items")

    @property
    def tour(self) -> NDArray[np.int32]:
        """The cities in the order of travel. The return to city 0 is implied."""
        return self._tour

    @property
    def packing(self) -> NDArray[np.bool_]:
        """One flag for each item, true if the thief takes it."""
        return self._packing

    @property
    def items(self) -> NDArray[np.intp]:
        """The items taken, in rising order."""
        return np.flatnonzero(self._packing)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solution):
            return NotImplemented
        return (
            (self._unsized or other._unsized or len(self.packing) == len(other.packing))
            and np.array_equal(self.tour, other.tour)
            and np.array_equal(self.items, other.items)
        )

    def __hash__(self) -> int:
        return hash((self.tour.tobytes(), self.items.tobytes()))

    def __reduce__(self) -> tuple[Any, ...]:
        if self._unsized:
            return partial(Solution, items=self.items), (self.tour,)
        return Solution, (self.tour, self.packing)

    def __repr__(self) -> str:
        return f"<Solution: {len(self.tour)} cities, {len(self.items)} items taken>"


def _flags(items: Iterable[int], num_items: int | None) -> NDArray[np.bool_]:
    listed: Any = list(items) if isinstance(items, Iterator | Set) else items
    if checks.reals("items", listed, 1).dtype == bool:
        raise InputError("items must hold the numbers of items; give flags as packing")
    numbers = checks.wholes("items", listed, np.int64)
    size = _core.MAX_ITEMS
    if num_items is not None:
        size = checks.whole("num_items", num_items, 0, size)
    if len(unknown := numbers[(numbers < 0) | (numbers >= size)]):
        raise InvalidSolution(f"item {unknown[0]} is unknown: the items are 0 to {size - 1}")
    counts = np.bincount(numbers, minlength=0 if num_items is None else size)
    if counts.max(initial=0) > 1:
        raise InvalidSolution(f"item {counts.argmax()} is repeated")
    return counts > 0


@dataclass(frozen=True)
class Evaluation:
    """The scores of a solution. The objective is `profit - rent * time`."""

    objective: float
    profit: int
    time: float
    distance: int
    weight: int


def arrays(
    solution: Solution, instance: Instance | None = None
) -> tuple[NDArray[np.int32], NDArray[np.bool_]]:
    """A solution as the core takes it. The instance completes one that was made of items."""
    if checks.of_type("solution", solution, Solution)._unsized and instance is not None:
        return solution.tour, _flags(
            solution.items, checks.of_type("instance", instance, Instance).num_items
        )
    return solution.tour, solution.packing


def evaluate(instance: Instance, solution: Solution) -> Evaluation:
    """Scores a solution from scratch.

    Raises:
        InvalidSolution: With the rule that it breaks.
    """
    return Evaluation(*_core.evaluate(native_problem(instance), arrays(solution, instance)))


def evaluate_many(
    instance: Instance, tours: ArrayLike, packings: ArrayLike, *, infeasible: float | None = None
) -> NDArray[np.float64]:
    """The objectives of many solutions, one for each row of `tours` and `packings`, in parallel.

    A row that breaks a rule gets the value `infeasible`, such as `-math.inf` or `math.nan`.

    Raises:
        InvalidSolution: With the row and the rule that it breaks, unless `infeasible` is given.
    """
    mark = None if infeasible is None else checks.real("infeasible", infeasible)
    return _core.evaluate_many(native(instance), *_rows(instance, tours, packings), mark)


def measure_many(
    instance: Instance, tours: ArrayLike, packings: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.int64], NDArray[np.int64]]:
    """The times, profits and weights of many solutions, for a method with several objectives.

    The rows are those of `evaluate_many`. A packing may be over the capacity, so that its weight
    can serve as a constraint. Its time is then infinite.

    Raises:
        InvalidSolution: With the row whose tour breaks a rule.
    """
    return _core.measure_many(native(instance), *_rows(instance, tours, packings))


def _rows(
    instance: Instance, tours: ArrayLike, packings: ArrayLike
) -> tuple[NDArray[np.int32], NDArray[np.bool_]]:
    tour_rows = checks.wholes("tours", tours, np.int32, 2)
    packing_rows = checks.wholes("packings", packings, np.bool_, 2)
    wanted = (len(tour_rows), instance.num_cities), (len(tour_rows), instance.num_items)
    if (tour_rows.shape, packing_rows.shape) != wanted:
        raise InputError(
            f"tours and packings must have the shapes {wanted[0]} and {wanted[1]}, "
            f"not {tour_rows.shape} and {packing_rows.shape}"
        )
    return tour_rows, packing_rows
