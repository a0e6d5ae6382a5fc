"""The building blocks of the solvers, for methods of your own.

Each function leaves its arguments as they are. Those that use chance take a `seed`, and draw one
if it is absent. "Alg." refers to Nieto Fuentes (2018).
"""

import math
from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ttpsolve import _checks, _core
from ttpsolve._core import InputError
from ttpsolve._instance import Instance, native
from ttpsolve._itinerary import Itinerary, itinerary
from ttpsolve._prices import Prices, prices
from ttpsolve._solution import Solution, arrays, evaluate

__all__ = [
    "Itinerary",
    "Prices",
    "bit_flip",
    "build_tour",
    "edge_distance",
    "erx",
    "evaluate_many",
    "guided_search",
    "itinerary",
    "knapsack",
    "lin_kernighan",
    "local_search",
    "mpx",
    "pack",
    "perturb",
    "prices",
    "select_diverse",
    "two_opt",
]


def _tour(tour: ArrayLike) -> NDArray[np.int32]:
    return _checks.wholes("tour", tour, np.int32)


def _amount(name: str, value: object, most: float = math.inf) -> float:
    number = _checks.real(name, value)
    if not 0 <= number <= most:
        raise InputError(f"{name} must be a number from 0 to {most:g}, not {value!r}")
    return number


def build_tour(
    instance: Instance, method: str = "lk", *, seed: int | None = None
) -> NDArray[np.int32]:
    """A new tour by "lk" (with one kick a city), "lkh", "nearest", "grasp" or "random".

    GRASP (Alg. 28) goes on to one of the three nearest cities; "grasp5" makes that five.
    """
    method = _checks.text("method", method)
    if method == "lkh":
        from ttpsolve._lkh import Lkh

        cycle = Lkh(instance, None)(_checks.seed(seed), math.inf, lambda: False)
        return np.roll(cycle, -int(np.argmin(cycle)))
    return _core.build_tour(native(instance), method, 1, _checks.seed(seed))


def lin_kernighan(
    instance: Instance, tour: ArrayLike, *, kicks: int = 0, seed: int | None = None
) -> NDArray[np.int32]:
    """Shortens a tour by Lin-Kernighan, chained with `kicks` local double bridges."""
    return _core.lin_kernighan(
        native(instance), _tour(tour), _checks.whole("kicks", kicks), _checks.seed(seed)
    )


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
            native(instance), _tour(tour), _checks.text("method", method), _checks.seed(seed)
        )
    )


def knapsack(profits: ArrayLike, weights: ArrayLike, capacity: int) -> NDArray[np.bool_]:
    """The flags of an optimal plain knapsack (Alg. 14 and 15): "exact" with a rent of 0."""
    home = np.zeros(len(_checks.reals("profits", profits, 1)), np.int32)
    return pack(Instance([[0, 0]], profits, weights, home, capacity, 0), [0], "exact").packing


def _descend(
    instance: Instance, solution: Solution, seed: int | None, *, tour: bool, packing: bool
) -> Solution:
    return Solution(
        *_core.local_search(
            native(instance), arrays(solution, instance), tour, packing, _checks.seed(seed)
        )
    )


def bit_flip(instance: Instance, solution: Solution, *, seed: int | None = None) -> Solution:
    """Flips single items until none improves the objective (Alg. 32)."""
    return _descend(instance, solution, seed, tour=False, packing=True)


def two_opt(instance: Instance, solution: Solution, *, seed: int | None = None) -> Solution:
    """Reverses parts of the tour until none improves the objective (Alg. 29).

    Above 300 cities, it tries only those that link neighbours or cut a long leg.
    """
    return _descend(instance, solution, seed, tour=True, packing=False)


def local_search(instance: Instance, solution: Solution, *, seed: int | None = None) -> Solution:
    """`bit_flip` and `two_opt` in turns, to a local optimum of both (Alg. 34)."""
    return _descend(instance, solution, seed, tour=True, packing=True)


def guided_search(
    instance: Instance,
    solution: Solution,
    steps: int = 100,
    *,
    alpha: float = 0.5,
    seed: int | None = None,
) -> Solution:
    """The best solution that guided local search passes in `steps` descents (Alg. 40).

    Each descent ends with a penalty on one edge, which weighs `alpha` * objective / cities. Most
    descents look only around that edge, so allow a few for each city. A last one, without
    penalties, makes the result a local optimum.
    """
    steps, alpha = _checks.whole("steps", steps), _amount("alpha", alpha, 1e6)
    start = arrays(solution, instance)
    return Solution(*_core.guided_search(native(instance), start, steps, alpha, _checks.seed(seed)))


def select_diverse(
    instance: Instance,
    candidates: Iterable[Solution],
    count: int,
    min_distance: float,
    *,
    distance: Callable[[Solution, Solution], float] | None = None,
    elitist: bool = True,
    seed: int | None = None,
) -> list[Solution]:
    """Chooses up to `count` good candidates that lie apart: the replacement RMDDC.

    The best comes first. Each next one is at least `min_distance` from all chosen before it, or
    else the farthest. If `elitist`, it is the best such one (Alg. 41). Otherwise it is drawn from
    those that no other beats in both objective and distance (Alg. 11).

    `distance` takes two solutions and returns a number from 0. By default it is the
    `edge_distance` of their tours.
    """
    pool = _checks.many("candidates", candidates)
    if distance is not None and not callable(distance):
        raise InputError(f"distance must be a function of two solutions, not {distance!r}")

    def between(first: int, second: int) -> float:
        if distance is None:
            return edge_distance(pool[first].tour, pool[second].tour)
        return _amount("a distance", distance(pool[first], pool[second]))

    chosen = _core.select_diverse(
        [evaluate(instance, one).objective for one in pool],
        min(_checks.whole("count", count), len(pool)),
        between,
        _amount("min_distance", min_distance),
        _checks.of_type("elitist", elitist, bool),
        _checks.seed(seed),
    )
    return [pool[number] for number in chosen]


def perturb(tour: ArrayLike, segments: int = 4, *, seed: int | None = None) -> NDArray[np.int32]:
    """Cuts a tour at random and reorders the parts (Alg. 35). With four, a double bridge."""
    return _core.perturb(
        _tour(tour), _checks.whole("segments", segments, 3, 1000), _checks.seed(seed)
    )


def _cross(
    instance: Instance, first: Solution, second: Solution, seed: int | None, *, by_mpx: bool
) -> Solution:
    core, parents = native(instance), (arrays(first, instance), arrays(second, instance))
    return Solution(*_core.crossover(core, *parents, by_mpx, _checks.seed(seed)))


def erx(
    instance: Instance, first: Solution, second: Solution, *, seed: int | None = None
) -> Solution:
    """Edge recombination of the tours, with the items that both parents have (Alg. 13, 39)."""
    return _cross(instance, first, second, seed, by_mpx=False)


def mpx(
    instance: Instance, first: Solution, second: Solution, *, seed: int | None = None
) -> Solution:
    """Maximal preservative crossover, where each city keeps its parent's items (Alg. 21)."""
    return _cross(instance, first, second, seed, by_mpx=True)


def edge_distance(first: ArrayLike, second: ArrayLike) -> int:
    """The number of directed edges that only the first of two tours has (Alg. 42)."""
    return _core.edge_distance(_tour(first), _tour(second))


def evaluate_many(
    instance: Instance, tours: ArrayLike, packings: ArrayLike, *, infeasible: float | None = None
) -> NDArray[np.float64]:
    """The objectives of many solutions, one for each row of `tours` and `packings`, in parallel.

    A row that breaks a rule gets the value `infeasible`, such as `-math.inf` or `math.nan`.

    Raises:
        InvalidSolution: With the row and the rule that it breaks, unless `infeasible` is given.
    """
    core = native(instance)
    tour_rows = _checks.wholes("tours", tours, np.int32, 2)
    packing_rows = _checks.wholes("packings", packings, np.bool_, 2)
    wanted = (len(tour_rows), instance.num_cities), (len(tour_rows), instance.num_items)
    if (tour_rows.shape, packing_rows.shape) != wanted:
        raise InputError(
            f"tours and packings must have the shapes {wanted[0]} and {wanted[1]}, "
            f"not {tour_rows.shape} and {packing_rows.shape}"
        )
    mark = None if infeasible is None else _checks.real("infeasible", infeasible)
    return _core.evaluate_many(core, tour_rows, packing_rows, mark)
