"""Makes and writes instances as TTPLib does (Polyakovskiy et al., 2014)."""

import itertools
import math
import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from ttpsolve import _checks, _core, parts
from ttpsolve._core import InputError
from ttpsolve._files import FilePath, write_bytes
from ttpsolve._instance import Instance
from ttpsolve._solution import Solution, evaluate

#: The types of item, and how a file's header spells them.
TYPES = {
    "uncorr": "uncorrelated",
    "uncorr-similar-weights": "uncorrelated, similar weights",
    "bounded-strongly-corr": "bounded strongly corr",
}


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
    if item_type not in TYPES:
        raise InputError(f"unknown type {item_type!r}; choose from {', '.join(TYPES)}")
    category = _checks.whole("the capacity category", capacity_category, 1, 10)
    state = 0 if seed is None else _checks.whole("the seed", seed, 0, 2**32 - 1) << 16 | 0x330E
    if np.ndim(cities) == 0:
        count = _checks.whole("the number of cities", cities, 1, _core.MAX_CITIES)
        side = 100 * math.isqrt(count)
        draws = itertools.islice(_lrand48(state ^ 0xC171E5), 2 * count)
        cities = np.fromiter(draws, np.int64).reshape(count, 2) % (side + 1)
    coordinates = _checks.reals("cities", cities, 2)

    others = max(len(coordinates) - 1, 0)
    count = others * _checks.whole(
        "the items a city", items_per_city, 0, _core.MAX_ITEMS // max(others, 1)
    )
    flat = itertools.chain.from_iterable(itertools.islice(_items(item_type, state), count))
    profits, weights = np.fromiter(flat, np.int64).reshape(count, 2).T
    capacity = category * int(weights.sum()) // 11
    item_cities = np.arange(count) % max(others, 1) + 1
    instance = Instance(coordinates, profits, weights, item_cities, capacity, 0, name=name)
    return instance.replace(rent=_balanced_rent(instance) if rent is None else rent)


def _lrand48(state: int) -> Iterator[int]:
    while True:
        state = (0x5DEECE66D * state + 11) % 2**48
        yield state >> 17


def _items(item_type: str, state: int) -> Iterator[tuple[int, int]]:
    """Profits and weights, without end."""
    draws = _lrand48(state)
    for first, second in zip(draws, draws, strict=False):
        if item_type == "uncorr":
            yield second % 1000 + 1, first % 1000 + 1
        elif item_type == "uncorr-similar-weights":
            yield first % 1000 + 1, 1000 + second % 10
        else:
            weight, copies, part = first % 1000 + 1, second % 10 + 1, 1
            while copies:
                part = min(part, copies)
                yield part * (weight + 100), part * weight
                copies, part = copies - part, 2 * part


def _balanced_rent(rent_free: Instance) -> float:
    tour = parts.build_tour(rent_free, seed=0)
    try:
        solution: Solution = parts.pack(rent_free, tour, "exact")
    except InputError:  # Too large to prove; two decimals do not show the difference.
        solution = parts.pack(rent_free, tour, "price")
    score = evaluate(rent_free, solution)
    return round(score.profit / score.time, 2) if score.time else 0.0


def write_instance(path: FilePath, instance: Instance) -> None:
    """Writes an instance in TTPLib's layout."""
    write_bytes(path, format_instance(instance, "unknown"))


def format_instance(instance: Instance, data_type: str, tsp_file: bytes = b"") -> bytes:
    """TTPLib spells coordinates as their .tsp file does, and so do we where it is given."""
    number = rb"[ \t]+(-?\d+\.?\d*(?:e[-+]\d+)?)"
    rows = re.findall(rb"(?m)^ *(\d+)" + 2 * number + rb"[ \t\r]*$", tsp_file)
    spelled = {int(index): (x.decode(), y.decode()) for index, x, y in rows}
    two_decimals = f"{instance.rent:.2f}"
    rent = two_decimals if float(two_decimals) == instance.rent else instance.rent
    lines = [
        f"PROBLEM NAME: \t{' '.join(instance.name.split())}",
        f"KNAPSACK DATA TYPE: {data_type}",
        f"DIMENSION:\t{instance.num_cities}",
        f"NUMBER OF ITEMS: \t{instance.num_items}",
        f"CAPACITY OF KNAPSACK: \t{instance.capacity}",
        f"MIN SPEED: \t{_shortest(instance.min_speed)}",
        f"MAX SPEED: \t{_shortest(instance.max_speed)}",
        f"RENTING RATIO: \t{rent}",
        f"EDGE_WEIGHT_TYPE:\t{instance.edge_weight_type}",
        "NODE_COORD_SECTION\t(INDEX, X, Y): ",
    ]
    for index, point in enumerate(instance.coordinates.tolist(), 1):
        x, y = spelled.get(index) or map(_shortest, point)
        lines.append(f"{index}\t{x}\t{y}")
    lines.append("ITEMS SECTION\t(INDEX, PROFIT, WEIGHT, ASSIGNED NODE NUMBER): ")
    columns = instance.profits.tolist(), instance.weights.tolist(), instance.item_cities.tolist()
    for index, (profit, weight, city) in enumerate(zip(*columns, strict=True), 1):
        lines.append(f"{index}\t{profit}\t{weight}\t{city + 1}")
    return "\r\n".join([*lines, ""]).encode()


def _shortest(value: float) -> str:
    return repr(value).removesuffix(".0")
