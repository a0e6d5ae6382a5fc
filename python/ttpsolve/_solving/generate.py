"""Makes instances as TTPLib does (Polyakovskiy et al., 2014)."""

import math
import numbers
from typing import Literal

from numpy.typing import ArrayLike

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._model import checks, recipe
from ttpsolve._model.instance import Instance, OrienteeringInstance
from ttpsolve._model.solution import Evaluation, Solution, evaluate
from ttpsolve._solving.packings import pack
from ttpsolve._solving.tours import build_tour


def generate(
    cities: int | ArrayLike,
    *,
    items_per_city: int,
    item_type: str,
    capacity_category: int,
    rent: float | None = None,
    seed: int | None = None,
    name: str = "generated-TTP",
    max_time: float | Literal["auto"] | None = None,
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
        max_time: Makes it thief orienteering, with no items in the last city. "auto" is half the
            time that the tour for the rent takes.
    """
    if rent is not None and max_time is not None:
        raise InputError("an instance has a rent or a time limit, not both")
    checks.one_of("type", item_type, recipe.TYPES)
    category = checks.whole("the capacity category", capacity_category, 1, 10)
    state = 0 if seed is None else checks.whole("the seed", seed, 0, 2**32 - 1) << 16 | 0x330E
    if isinstance(cities, numbers.Number) or getattr(cities, "ndim", None) == 0:
        count = checks.whole("the number of cities", cities, 1, _core.MAX_CITIES)
        side = 100 * math.isqrt(count)
        cities = recipe.lrand48(state ^ 0xC171E5, 2 * count).reshape(count, 2) % (side + 1)
    coordinates = checks.reals("cities", cities, 2)

    others = max(len(coordinates) - (1 if max_time is None else 2), 0)
    count = others * checks.whole(
        "the items a city", items_per_city, 0, _core.MAX_ITEMS // max(others, 1)
    )
    profits, weights = recipe.items(item_type, count, state)
    capacity = recipe.capacity(weights, category)
    item_cities = recipe.item_cities(others + 1, count)
    instance = Instance(coordinates, profits, weights, item_cities, capacity, 0, name=name)
    if max_time is None:
        return instance.replace(rent=_balanced_rent(instance) if rent is None else rent)
    if isinstance(max_time, str) and max_time == "auto":
        direct = instance.distance(0, instance.num_cities - 1)
        max_time = max(math.ceil(richest_tour(instance).time / 2), direct)
    return OrienteeringInstance(
        coordinates, profits, weights, item_cities, capacity, max_time, name=name
    )


def _balanced_rent(rent_free: Instance) -> float:
    score = richest_tour(rent_free)
    return round(score.profit / score.time, 2) if score.time else 0.0


def richest_tour(rent_free: Instance) -> Evaluation:
    """The scores of the best knapsack on a Lin-Kernighan tour, which is the same in every call."""
    tour = build_tour(rent_free, seed=0)
    try:
        solution: Solution = pack(rent_free, tour, "exact")
    except InputError:  # Too large to prove; two decimals do not show the difference.
        solution = pack(rent_free, tour, "price")
    return evaluate(rent_free, solution)
