"""Compares pymoo's NSGA-II with ttpsolve's front. Run it as: python nsga2.py INSTANCE"""

import sys
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.optimize import minimize

from ttpsolve import Instance, Solution, parts
from ttpsolve.experiments import bench, report


def nsga2(instance: Instance, seed: int, time_limit: float) -> list[Solution]:
    """A genome has a random key for each city, which gives the order, and one for each item."""
    others = instance.num_cities - 1

    def decode(genomes: Any) -> tuple[Any, Any]:
        tours = np.insert(1 + genomes[:, :others].argsort(axis=1), 0, 0, axis=1)
        return tours, genomes[:, others:] < instance.capacity / instance.weights.sum()

    class Thief(Problem):  # type: ignore[misc]
        def _evaluate(self, genomes: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
            times, profits, weights = parts.measure_many(instance, *decode(genomes))
            out["F"] = np.column_stack([times, -profits])
            out["G"] = weights - instance.capacity

    problem = Thief(n_var=others + instance.num_items, n_obj=2, n_ieq_constr=1, xl=0, xu=1)
    # With random orders, no solution would come near the box in a short run.
    first = np.random.default_rng(seed).random((100, problem.n_var))
    first[:, :others] = parts.build_tour(instance, seed=seed).argsort()[1:] / others
    found = minimize(problem, NSGA2(pop_size=100, sampling=first), ("time", time_limit), seed=seed)
    return [Solution(*pair) for pair in zip(*decode(np.atleast_2d(found.X)), strict=True)]


if __name__ == "__main__":
    bench(sys.argv[1], ["front", nsga2], fronts=True, runs=4, time_limit=1, folder="nsga2-study")
    print(report("nsga2-study").summary)
