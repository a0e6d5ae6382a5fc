"""A memetic algorithm made of ttpsolve's parts, which keeps its members' packings apart.

usage: python memetic.py INSTANCE
"""

import random
import sys

import numpy as np

import ttpsolve
from ttpsolve import Instance, Solution, parts


def item_distance(first: Solution, second: Solution) -> float:
    return int(np.count_nonzero(first.packing != second.packing))


def memetic(instance: Instance, generations: int, size: int = 10) -> Solution:
    chance = random.Random(1)

    def child_of(population: list[Solution]) -> Solution:
        seed = chance.getrandbits(32)
        child = parts.erx(instance, *chance.sample(population, 2), seed=seed)
        return parts.guided_search(instance, child, steps=instance.num_cities, seed=seed)

    tours = (parts.build_tour(instance, "grasp", seed=seed) for seed in range(size))
    population = [parts.pack(instance, tour) for tour in tours]
    for generation in range(generations):
        candidates = population + [child_of(population) for _ in range(size)]
        apart = 0.05 * instance.num_items * (1 - generation / generations)
        population = parts.select_diverse(instance, candidates, size, apart, distance=item_distance)
    return population[0]


if __name__ == "__main__":
    problem = ttpsolve.read(sys.argv[1])
    print(ttpsolve.evaluate(problem, memetic(problem, generations=20)))
