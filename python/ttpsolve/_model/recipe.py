"""TTPLib's items and capacity (Polyakovskiy et al., 2014); docs/formats.md has the recipe."""

import numpy as np
from numpy.typing import NDArray

#: The types of item, and how a file's header spells them.
TYPES = {
    "uncorr": "uncorrelated",
    "uncorr-similar-weights": "uncorrelated, similar weights",
    "bounded-strongly-corr": "bounded strongly corr",
}

#: How 1 to 10 copies of an item are bundled: 1, 2, 4 and the rest.
_BUNDLES: NDArray[np.int64] = np.clip(np.arange(1, 11)[:, None] - [0, 1, 3, 7], 0, [1, 2, 4, 8])


def lrand48(state: int, count: int) -> NDArray[np.int64]:
    """The next draws. Two steps of a linear generator are one of another, so the array doubles."""
    factor, term = 0x5DEECE66D, 11
    states = np.array([(factor * state + term) % 2**48], np.uint64)
    while len(states) < count:
        later = (np.uint64(factor) * states + np.uint64(term)) & np.uint64(2**48 - 1)
        states = np.concatenate([states, later])
        factor, term = factor**2 % 2**48, (factor + 1) * term % 2**48
    return states[:count].astype(np.int64) >> 17


def items(
    item_type: str, count: int, state: int = 0
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Profits and weights."""
    first, second = lrand48(state, 2 * count).reshape(count, 2).T
    if item_type == "uncorr":
        return second % 1000 + 1, first % 1000 + 1
    if item_type == "uncorr-similar-weights":
        return first % 1000 + 1, 1000 + second % 10
    step, bundle = (indices[:count] for indices in np.nonzero((_BUNDLES > 0)[second % 10]))
    copies: NDArray[np.int64] = _BUNDLES[second[step] % 10, bundle]
    weights: NDArray[np.int64] = first[step] % 1000 + 1
    return copies * (weights + 100), copies * weights


def item_cities(num_cities: int, count: int) -> NDArray[np.int64]:
    """Items are dealt in turn to all cities but the first."""
    return np.arange(count, dtype=np.int64) % max(num_cities - 1, 1) + 1


def capacity(weights: NDArray[np.int64], category: int) -> int:
    return category * int(weights.sum()) // 11
