"""Parts that improve one solution. "Alg." refers to Nieto Fuentes (2018)."""

from ttpsolve import _core
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, setup
from ttpsolve._model.solution import Solution, arrays


def _descend(
    instance: Instance, solution: Solution, seed: int | None, *, tour: bool, packing: bool
) -> Solution:
    return Solution(
        *_core.local_search(
            setup(instance), arrays(solution, instance), tour, packing, checks.seed(seed)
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
    steps, alpha = checks.whole("steps", steps), checks.amount("alpha", alpha, 1e6)
    start = arrays(solution, instance)
    return Solution(*_core.guided_search(setup(instance), start, steps, alpha, checks.seed(seed)))
