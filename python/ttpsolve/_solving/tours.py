"""Parts that know only the tour."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ttpsolve import _core
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, setup
from ttpsolve._solving.lkh import Lkh


def build_tour(
    instance: Instance, method: str = "lk", *, seed: int | None = None
) -> NDArray[np.int32]:
    """A new tour by "lk" (with one kick a city), "lkh", "nearest", "grasp" or "random".

    GRASP (Alg. 28) goes on to one of the three nearest cities; "grasp5" makes that five.
    """
    method = checks.text("method", method)
    if method == "lkh":
        cycle = Lkh(instance, None)(checks.seed(seed), math.inf, lambda: False)
        return np.roll(cycle, -int(np.argmin(cycle)))
    return _core.build_tour(setup(instance), method, 1, checks.seed(seed))


def lin_kernighan(
    instance: Instance, tour: ArrayLike, *, kicks: int = 0, seed: int | None = None
) -> NDArray[np.int32]:
    """Shortens a tour by Lin-Kernighan, chained with `kicks` local double bridges."""
    return _core.lin_kernighan(
        setup(instance), checks.tour(tour), checks.whole("kicks", kicks), checks.seed(seed)
    )


def perturb(tour: ArrayLike, segments: int = 4, *, seed: int | None = None) -> NDArray[np.int32]:
    """Cuts a tour at random and reorders the parts (Alg. 35). With four, a double bridge."""
    return _core.perturb(
        checks.tour(tour), checks.whole("segments", segments, 3, 1000), checks.seed(seed)
    )


def edge_distance(first: ArrayLike, second: ArrayLike) -> int:
    """The number of directed edges that only the first of two tours has (Alg. 42)."""
    return _core.edge_distance(checks.tour(first), checks.tour(second))
