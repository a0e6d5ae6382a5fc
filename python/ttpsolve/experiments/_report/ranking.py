"""Algorithms across instances, after Demšar (2006): Friedman's test, and then Nemenyi's."""

import itertools
import math
from dataclasses import dataclass, field

import numpy as np
from scipy import stats

from ttpsolve.experiments._report.rank_tests import friedman_p
from ttpsolve.experiments._report.results import Results

_FEWEST_INSTANCES = 3


@dataclass(frozen=True)
class Ranking:
    """The mean ranks of the algorithms. `test` is empty if there were too few instances."""

    mean_ranks: dict[str, float]  # The best first; 1 is the best possible.
    instances: int
    test: str = ""
    p_value: float | None = None
    critical_difference: float | None = None
    is_significant: bool = False
    pairs: dict[tuple[str, str], float] = field(default_factory=dict)  # Nemenyi's p-values.

    def groups(self) -> list[tuple[float, float]]:
        """The widest spans of mean ranks within which no two algorithms differ significantly."""
        ranks = list(self.mean_ranks.values())
        if not self.is_significant or self.critical_difference is None:
            return [] if self.is_significant else [(ranks[0], ranks[-1])]
        reach = self.critical_difference
        ends = [max(k for k, other in enumerate(ranks) if other - rank < reach) for rank in ranks]
        return [
            (ranks[start], ranks[end])
            for start, end in enumerate(ends)
            if end > start and (start == 0 or end > ends[start - 1])
        ]


def rank(results: Results, alpha: float) -> Ranking:
    rows = []
    for instance in results.complete:
        keys = [results.samples[instance][one].sort_key for one in results.algorithms]
        rows.append(stats.rankdata([sum(other > one for other in keys) for one in keys]))
    if not rows:
        return Ranking({}, 0)
    ranks = np.array(rows)
    count, size = ranks.shape
    means = zip(results.algorithms, ranks.mean(axis=0).tolist(), strict=True)
    mean_ranks = dict(sorted(means, key=lambda pair: pair[1]))
    if np.count_nonzero(np.ptp(ranks, axis=1)) < instances_needed(size, alpha):
        return Ranking(mean_ranks, count)

    if size == 2:  # Here Friedman's test only approximates this one.
        wins, losses = (int((ranks[:, column] == 1).sum()) for column in (0, 1))
        p_value = float(stats.binomtest(wins, wins + losses).pvalue)
        return Ranking(mean_ranks, count, "The sign test", p_value, None, p_value <= alpha)

    p_value = friedman_p(ranks, alpha)
    unit = math.sqrt(size * (size + 1) / (12 * count))
    critical = unit * float(stats.studentized_range.ppf(1 - alpha, size, math.inf))
    pairs = {
        (first, second): float(stats.studentized_range.sf((high - low) / unit, size, math.inf))
        for (first, low), (second, high) in itertools.combinations(mean_ranks.items(), 2)
        if p_value <= alpha
    }
    return Ranking(mean_ranks, count, "Friedman's test", p_value, critical, p_value <= alpha, pairs)


def instances_needed(algorithms: int, alpha: float) -> int:
    """With fewer instances, even one order on all of them would not be significant."""
    orders = math.lgamma(max(algorithms, 2) + 1)
    return max(_FEWEST_INSTANCES, 1 + math.ceil(-math.log(alpha) / orders - 1e-9))
