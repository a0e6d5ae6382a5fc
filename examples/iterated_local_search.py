"""An iterated local search made of ttpsolve's parts.

usage: python iterated_local_search.py INSTANCE
"""

import sys

from numpy.typing import ArrayLike

import ttpsolve
from ttpsolve import Instance, Solution, parts


def iterated_local_search(instance: Instance, rounds: int) -> Solution:
    def objective(solution: Solution) -> float:
        return ttpsolve.evaluate(instance, solution).objective

    def settle(tour: ArrayLike, seed: int) -> Solution:
        return parts.local_search(instance, parts.pack(instance, tour, "price"), seed=seed)

    best = settle(parts.build_tour(instance, "nearest", seed=0), 0)
    for seed in range(rounds):
        candidate = settle(parts.perturb(best.tour, seed=seed), seed)
        if objective(candidate) > objective(best):
            best = candidate
            print(f"round {seed}: {objective(best):.2f}")
    return best


if __name__ == "__main__":
    problem = ttpsolve.read(sys.argv[1])
    print(ttpsolve.evaluate(problem, iterated_local_search(problem, rounds=200)))
