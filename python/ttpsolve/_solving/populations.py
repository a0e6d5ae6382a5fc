"""Parts for methods with a population: crossovers and replacement."""

from collections.abc import Callable, Iterable

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, native
from ttpsolve._model.solution import Solution, arrays, evaluate
from ttpsolve._solving.tours import edge_distance


def _cross(
    instance: Instance, first: Solution, second: Solution, seed: int | None, *, by_mpx: bool
) -> Solution:
    core, parents = native(instance), (arrays(first, instance), arrays(second, instance))
    return Solution(*_core.crossover(core, *parents, by_mpx, checks.seed(seed)))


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
    pool = checks.many("candidates", candidates)
    if distance is not None and not callable(distance):
        raise InputError(f"distance must be a function of two solutions, not {distance!r}")

    def between(first: int, second: int) -> float:
        if distance is None:
            return edge_distance(pool[first].tour, pool[second].tour)
        return checks.amount("a distance", distance(pool[first], pool[second]))

    chosen = _core.select_diverse(
        [evaluate(instance, one).objective for one in pool],
        min(checks.whole("count", count), len(pool)),
        between,
        checks.amount("min_distance", min_distance),
        checks.of_type("elitist", elitist, bool),
        checks.seed(seed),
    )
    return [pool[number] for number in chosen]
