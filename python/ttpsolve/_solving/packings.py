"""Parts that choose the items for a fixed tour."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ttpsolve import _core
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, setup
from ttpsolve._model.solution import Solution


@dataclass(frozen=True, eq=False)
class Prices:
    """The Lagrangian relaxation of packing one tour, in which items may be split.

    Attributes:
        price: At each position of the tour, what one more unit of weight costs from there on. An
            item is worth taking where its profit for weight is higher.
        load: On leaving each position, in the best packing of split items.
        upper_bound: No packing of this tour has a higher objective.
    """

    price: NDArray[np.float64]
    load: NDArray[np.float64]
    upper_bound: float


def prices(instance: Instance, tour: ArrayLike) -> Prices:
    """The price of weight along a tour, and the bound that it gives, in a few linear passes."""
    return Prices(*_core.prices(setup(instance), checks.tour(tour)))


def pack(
    instance: Instance, tour: ArrayLike, method: str = "price", *, seed: int | None = None
) -> Solution:
    """Packs a fixed tour.

    The methods are "price", "exact" (Alg. 33), "bitflip" (Alg. 32), "greedy" (Alg. 31), "pack"
    (Alg. 18), "packiterative" (Alg. 19), "random" (Alg. 30) and "empty".

    Raises:
        InputError: At once, if "exact" could need more than 1 GiB.
    """
    return Solution(
        *_core.pack(
            setup(instance), checks.tour(tour), checks.text("method", method), checks.seed(seed)
        )
    )


def knapsack(profits: ArrayLike, weights: ArrayLike, capacity: int) -> NDArray[np.bool_]:
    """The flags of an optimal plain knapsack (Alg. 14 and 15): "exact" with a rent of 0."""
    home = np.zeros(len(checks.reals("profits", profits, 1)), np.int32)
    return pack(Instance([[0, 0]], profits, weights, home, capacity, 0), [0], "exact").packing
