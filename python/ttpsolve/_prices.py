from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ttpsolve import _checks, _core
from ttpsolve._instance import Instance, native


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
    return Prices(*_core.prices(native(instance), _checks.wholes("tour", tour, np.int32)))
