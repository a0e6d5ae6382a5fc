"""Parts with which to build and score moves of your own."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, native
from ttpsolve._model.solution import Solution, arrays


def flip_gains(
    instance: Instance, solution: Solution, items: ArrayLike | None = None
) -> NDArray[np.float64]:
    """The exact change of the objective if one item is taken or left, for each of `items`.

    These are the numbers of items, by default all. One that would not fit gains minus infinity.
    """
    core = native(instance, "flip_gains")
    given = np.arange(instance.num_items) if items is None else items
    (numbers,) = checks.indices(0, instance.num_items - 1, items=given)
    return _core.flip_gains(core, arrays(solution, instance), numbers).reshape(numbers.shape)


def reversal_gains(
    instance: Instance, solution: Solution, firsts: ArrayLike, lasts: ArrayLike
) -> NDArray[np.float64]:
    """The exact change of the objective if `tour[first : last + 1]` is reversed, for each pair.

    These are positions in the tour, with 1 <= first <= last, since city 0 stays in front. The two
    arrays broadcast as in NumPy. The packing stays.
    """
    core = native(instance, "reversal_gains")
    firsts, lasts = checks.indices(1, instance.num_cities - 1, firsts=firsts, lasts=lasts)
    if (is_wrong := firsts > lasts).any():
        first, last = firsts[is_wrong][0], lasts[is_wrong][0]
        raise InputError(f"a reversal's first position, {first}, is after its last, {last}")
    gains = _core.reversal_gains(core, arrays(solution, instance), firsts, lasts)
    return gains.reshape(firsts.shape)


def neighbours(instance: Instance, count: int | None = None) -> NDArray[np.int32]:
    """A read-only row for each city, of the `count` nearest other cities, nearest first.

    By default there are eight, or all others if those are fewer.
    """
    others = checks.of_type("instance", instance, Instance).num_cities - 1
    count = min(8, others) if count is None else checks.whole("count", count, 0, others)
    if count not in instance._neighbours:
        instance._neighbours[count] = checks.frozen(_core.nearest_cities(instance._native, count))
    return instance._neighbours[count]
