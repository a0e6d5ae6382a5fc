"""An algorithm of your own, as a function.

usage: ttpsolve bench INSTANCE --function mine=own_function.py:search --runs 5 -t 10 -o study
"""

import math
import random
import time
from collections.abc import Callable

from ttpsolve import Instance, Solution, evaluate, parts


def search(
    instance: Instance, seed: int, time_limit: float, report: Callable[[Solution], None]
) -> Solution:
    """Kicks the best tour, and packs the new one unless its bound shows that to be useless."""
    deadline, chance = time.monotonic() + time_limit, random.Random(seed)
    best, record = Solution(parts.build_tour(instance, seed=seed), items=[]), -math.inf
    tour = best.tour
    while True:
        if parts.prices(instance, tour).upper_bound > record:
            candidate = parts.pack(instance, tour)
            if (objective := evaluate(instance, candidate).objective) > record:
                best, record = candidate, objective
                report(best)
        if time.monotonic() > deadline:
            return best
        kicked = parts.perturb(best.tour, seed=chance.getrandbits(32))
        tour = parts.lin_kernighan(instance, kicked, seed=chance.getrandbits(32))
