"""MAP-Elites, which keeps the best solution for each tour length and packed profit.

usage: python map_elites.py INSTANCE SECONDS
"""

import math
import random
import sys
import time

import ttpsolve
from ttpsolve import Instance, Solution, parts

Cell = tuple[int, int]


def map_elites(instance: Instance, seconds: float, seed: int = 1) -> dict[Cell, Solution]:
    began, chance = time.monotonic(), random.Random(seed)
    elites: dict[Cell, Solution] = {}
    objectives: dict[Cell, float] = {}

    def draw() -> int:
        return chance.getrandbits(32)

    def offer(solution: Solution) -> None:
        score = ttpsolve.evaluate(instance, solution)
        # A cell is 0.5% wide in both.
        cell = int(200 * math.log1p(score.distance)), int(200 * math.log1p(score.profit))
        if score.objective > objectives.get(cell, -math.inf):
            elites[cell], objectives[cell] = solution, score.objective

    def pick(among: int) -> Solution:
        return elites[chance.choice(sorted(objectives, key=objectives.__getitem__)[-among:])]

    while not elites or time.monotonic() - began < 0.4 * seconds:
        founder = parts.pack(instance, parts.build_tour(instance, seed=draw()), "empty")
        offer(parts.anneal(instance, founder, sweeps=30, seed=draw()))
    # Parents come from ever fewer of the best cells, and mates from the best twenty.
    while (left := 1 - (time.monotonic() - began) / seconds) > 0:
        parent = pick(among=1 + int(20 * left))
        mutant = parts.anneal(instance, parent, seed=draw())
        child = parts.recombine(instance, parent, mutant, seed=draw())
        offer(parts.recombine(instance, child, pick(among=20), seed=draw()))
    return elites


if __name__ == "__main__":
    problem = ttpsolve.load(sys.argv[1])
    for elite in map_elites(problem, float(sys.argv[2])).values():
        print(ttpsolve.evaluate(problem, elite))
