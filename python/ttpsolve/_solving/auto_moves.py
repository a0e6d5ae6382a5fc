"""Parts that run the code of the default solver, `auto`."""

import numpy as np
from numpy.typing import ArrayLike

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, native, setup
from ttpsolve._model.solution import Solution, arrays
from ttpsolve._solving.solve import run_options


def anneal(
    instance: Instance,
    solution: Solution,
    *,
    sweeps: int = 7,
    temperature: float | None = None,
    seed: int | None = None,
) -> Solution:
    """Heats a tour, cools it as `auto` does, and packs it anew, on one thread.

    The result may be worse than `solution`, so it can serve as a mutation. Up to eight cities, or
    without rent, there is nothing to anneal, and the result is an optimum.

    Args:
        instance: The problem.
        solution: Only its tour matters.
        sweeps: How often the moves pass over all cities. The last sweep has no heat.
        temperature: The first heat, in rents of a typical leg. At 0 it takes only moves that
            seem to gain, and above about 1.2 the tour loses its order. By default, it is drawn
            as `auto` would.
        seed: Drawn if absent.
    """
    return Solution(
        *_core.anneal(
            setup(instance, "anneal"),
            arrays(solution, instance),
            checks.whole("sweeps", sweeps, 1),
            None if temperature is None else checks.real("the temperature", temperature),
            checks.seed(seed),
        )
    )


def recombine(
    instance: Instance, first: Solution, second: Solution, *, seed: int | None = None
) -> Solution:
    """Takes each place where two tours differ from the one that is better there, and packs anew.

    The places are the AB-cycles of edge assembly crossover. The result is never worse than the
    better parent, and may be that parent.
    """
    tables = setup(instance, "recombine")
    parents = arrays(first, instance), arrays(second, instance)
    return Solution(*_core.recombine(tables, *parents, checks.seed(seed)))


def best_tour(
    instance: Instance,
    packing: ArrayLike,
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
) -> Solution:
    """Searches for the quickest tour for a fixed packing, which has one flag for each item.

    This is the node-weight-dependent TSP, and the counterpart of `pack`. The other arguments are
    those of `solve`. Without a limit, it takes a tenth of the time that `solve` would.

    Raises:
        InvalidSolution: If the packing is over the capacity.
    """
    if isinstance(packing, Solution):
        raise InputError("best_tour takes a packing; write solution.packing")
    options = {"initial": None, **run_options(time_limit, seed, threads, iterations)}
    flags = checks.wholes("packing", packing, np.bool_)
    return Solution(*_core.best_tour(setup(instance, "best_tour"), flags, options))


def repair(instance: Instance, solution: Solution) -> Solution:
    """Drops the items that lose least until the packing fits, for an instance that has changed.

    An item's loss is its profit less the rent that its weight costs for the rest of the tour.
    The tour stays, and a solution that fits is returned as it is. A full knapsack is slow, so
    `pack` on the same tour may do much better.
    """
    return Solution(*_core.repair(native(instance, "repair"), arrays(solution, instance)))
