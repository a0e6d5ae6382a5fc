"""Algorithms across instances, after Demšar (2006): Friedman's test, and then Nemenyi's."""

import itertools
import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ttpsolve.experiments._report.results import Results

_FEWEST_INSTANCES = 3
_FEWEST_FOR_APPROXIMATION = 10  # Below this, Friedman's p-value comes from permutations.
_MOST_PERMUTATIONS = 50_000


@dataclass(frozen=True)
class Ranking:
    """Without a `test`, none could be made."""

    mean_ranks: dict[str, float]  # The best first; 1 is the best possible.
    instances: int
    test: str = ""
    p_value: float | None = None
    critical_difference: float | None = None
    is_significant: bool = False
    pairs: dict[tuple[str, str], float] = field(default_factory=dict)  # Nemenyi's p-values.

    def cliques(self) -> list[tuple[float, float]]:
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
    from scipy import stats

    rows = []
    for instance in results.complete:
        merits = [results.samples[instance][one].merit for one in results.algorithms]
        rows.append(stats.rankdata([sum(other > one for other in merits) for one in merits]))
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

    p_value = _friedman(ranks)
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


def _friedman(ranks: NDArray[np.float64]) -> float:
    """Few instances are permuted in every way, or in a fixed sample of all ways."""
    from scipy import stats

    if len(ranks) >= _FEWEST_FOR_APPROXIMATION:
        return float(stats.friedmanchisquare(*ranks.T).pvalue)
    count, size = ranks.shape
    if math.factorial(size) ** (count - 1) <= _MOST_PERMUTATIONS:
        sums = ranks[:1]  # The first instance's order is no more than a naming of the algorithms.
        for row in ranks[1:]:
            sums = (sums[:, None] + np.array(list(itertools.permutations(row)))).reshape(-1, size)
    else:
        rng = np.random.default_rng(0)
        sums = np.zeros((_MOST_PERMUTATIONS, size))
        for row in ranks:
            sums += rng.permuted(np.tile(row, (_MOST_PERMUTATIONS, 1)), axis=1)
        sums[0] = ranks.sum(axis=0)  # What was observed counts too, so p is never 0.
    return float(np.mean((sums**2).sum(axis=1) >= (ranks.sum(axis=0) ** 2).sum()))
