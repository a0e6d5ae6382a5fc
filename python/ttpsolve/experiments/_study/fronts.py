"""How a study measures fronts: by their hypervolume in one fixed box for each instance."""

import math
from dataclasses import dataclass

import numpy as np

from ttpsolve import Evaluation, Front, Instance, Solution
from ttpsolve._model.instance import native
from ttpsolve._solving.generate import richest_tour
from ttpsolve.catalogue._gecco import area_of, gecco_box, most_solutions


@dataclass(frozen=True)
class FrontMeasure:
    """One instance's measure. A study stores it, so that all its runs share it.

    Attributes:
        area: The hypervolume is divided by this. It is 1 for a reference point of the user's.
        published: The best published value in this measure, with its `source`.
    """

    time: float
    profit: float
    area: float
    max_solutions: int
    published: float | None = None
    source: str = ""

    def score(self, front: Front) -> float:
        return front.hypervolume(self.time, self.profit) / self.area

    def trimmed(self, front: Front) -> Front:
        """Drops dominated solutions, and then those that add least, until few enough are left."""
        kept: list[tuple[Solution, Evaluation]] = []
        pairs = zip(front.solutions, front.evaluations, strict=True)
        for solution, score in sorted(pairs, key=lambda pair: (pair[1].time, -pair[1].profit)):
            if not kept or score.profit > kept[-1][1].profit:
                kept.append((solution, score))
        while len(kept) > self.max_solutions:
            times = np.minimum([*(score.time for _, score in kept), math.inf], self.time)
            profits = np.maximum([-math.inf, *(score.profit for _, score in kept)], self.profit)
            del kept[int((np.diff(times) * np.diff(profits)).argmin())]
        return Front(tuple(one for one, _ in kept), tuple(score for _, score in kept))


def measure_for(
    instance: Instance, reference: tuple[float, float] | None, max_solutions: int | None
) -> FrontMeasure:
    """By default GECCO 2019's box, or else one that follows from the instance alone.

    That box reaches from the time of a Lin-Kernighan tour without load to 1.1 times its time with
    the best knapsack, and up to that knapsack's profit.
    """
    native(instance, "a front")
    box = gecco_box(instance)
    most = max_solutions or most_solutions(box)
    if reference:
        return FrontMeasure(*reference, 1, most)
    if box is None:
        richest = richest_tour(instance.replace(rent=0))
        quickest, slowest = richest.distance / instance.max_speed, 1.1 * richest.time
        return FrontMeasure(slowest or 1, 0, richest.profit * (slowest - quickest) or 1, most)
    known = (box.published, box.source) if most == box.max_solutions else (None, "")
    return FrontMeasure(*box.reference, area_of(box), most, *known)
