"""Makes instances as TTPLib does (Polyakovskiy et al., 2014)."""

import math
import numbers

from numpy.typing import ArrayLike

from ttpsolve import _checks, _core, _recipe, parts
from ttpsolve._core import InputError
from ttpsolve._instance import Instance
from ttpsolve._solution import Solution, evaluate


def generate(
    cities: int | ArrayLike,
    *,
    items_per_city: int,
    item_type: str,
    capacity_category: int,
    rent: float | None = None,
    seed: int | None = None,
    name: str = "generated-TTP",
) -> Instance:
    """Makes an instance by TTPLib's recipe.

    Args:
        cities: Their coordinates, or how many to scatter over a square.
        items_per_city: For every city but the first.
        item_type: "uncorr", "uncorr-similar-weights" or "bounded-strongly-corr".
        capacity_category: From 1 to 10, the elevenths of all weight that the knapsack holds.
        rent: By default, the best knapsack's profit over the time that a Lin-Kernighan tour
            takes with it, to two decimals.
        seed: By default, the random numbers are TTPLib's own.
        name: The instance's name.
    """
    _checks.one_of("type", item_type, _recipe.TYPES)
    category = _checks.whole("the capacity category", capacity_category, 1, 10)
    state = 0 if seed is None else _checks.whole("the seed", seed, 0, 2**32 - 1) << 16 | 0x330E
    if isinstance(cities, numbers.Number) or getattr(cities, "ndim", None) == 0:
        count = _checks.whole("the number of cities", cities, 1, _core.MAX_CITIES)
        side = 100 * math.isqrt(count)
        cities = _recipe.lrand48(state ^ 0xC171E5, 2 * count).reshape(count, 2) % (side + 1)
    coordinates = _checks.reals("cities", cities, 2)

    others = max(len(coordinates) - 1, 0)
    count = others * _checks.whole(
        "the items a city", items_per_city, 0, _core.MAX_ITEMS // max(others, 1)
    )
    profits, weights = _recipe.items(item_type, count, state)
    capacity = _recipe.capacity(weights, category)
    item_cities = _recipe.item_cities(len(coordinates), count)
    instance = Instance(coordinates, profits, weights, item_cities, capacity, 0, name=name)
    return instance.replace(rent=_balanced_rent(instance) if rent is None else rent)


def _balanced_rent(rent_free: Instance) -> float:
    tour = parts.build_tour(rent_free, seed=0)
    try:
        solution: Solution = parts.pack(rent_free, tour, "exact")
    except InputError:  # Too large to prove; two decimals do not show the difference.
        solution = parts.pack(rent_free, tour, "price")
    score = evaluate(rent_free, solution)
    return round(score.profit / score.time, 2) if score.time else 0.0
