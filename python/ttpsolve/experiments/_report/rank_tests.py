"""The p-values of rank tests.

The usual approximations are wrong for small samples, and for tied ones, which are common when
several runs find the same solution. There, p comes from permutations with a fixed seed.
"""

import functools
import itertools
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import stats

_LARGE = 20  # A sample of this size is not small.
_PERMUTATIONS = 9_999
_PERMUTATIONS_NEAR_ALPHA = 199_999  # These cover all ways to split 20 runs in two.


def rank_sum_p(
    first: Sequence[float], second: Sequence[float], alpha: float, test: Callable[..., Any]
) -> float:
    """Two-sided. `test` is Kruskal-Wallis or Mann-Whitney, which differ only as approximations."""
    ranks = stats.rankdata([*first, *second]).tolist()
    # Sorted, so that p does not depend on the order of runs or algorithms.
    a, b = sorted(tuple(sorted(part)) for part in (ranks[: len(first)], ranks[len(first) :]))
    return _rank_sum_p(a, b, alpha, test)


@functools.lru_cache(maxsize=1024)
def _rank_sum_p(
    a: tuple[float, ...], b: tuple[float, ...], alpha: float, test: Callable[..., Any]
) -> float:
    approximate = float(test(a, b).pvalue)
    if min(len(a), len(b)) >= _LARGE and len(set(a + b)) == len(a + b):
        return approximate
    return _permutation_p((a, b), lambda x, _, axis: x.sum(axis), alpha, approximate)


def friedman_p(ranks: NDArray[np.float64], alpha: float) -> float:
    """`ranks` has a row for each instance and a column for each algorithm."""
    approximate = float(stats.friedmanchisquare(*ranks.T).pvalue)
    if len(ranks) >= _LARGE and all(len(set(row)) == len(row) for row in ranks):
        return approximate
    return _permutation_p(
        ranks.T,
        lambda *columns, axis: sum(column.sum(axis) ** 2 for column in columns),
        alpha,
        approximate,
        permutation_type="samples",
        alternative="greater",
    )


def _permutation_p(
    data: Any, statistic: Callable[..., Any], alpha: float, approximate: float, **options: Any
) -> float:
    """SciPy tries all permutations if there are few enough, and otherwise draws a sample."""
    test = functools.partial(stats.permutation_test, data, statistic, batch=500, rng=0, **options)
    found = test(n_resamples=_PERMUTATIONS)
    if len(found.null_distribution) < _PERMUTATIONS:  # These were all, so p is exact.
        return float(found.pvalue)
    if found.pvalue <= 2 / (_PERMUTATIONS + 1):  # The sample is too small to measure such a p.
        return min(float(found.pvalue), approximate)
    if alpha / 2 < found.pvalue < 2 * alpha:
        found = test(n_resamples=_PERMUTATIONS_NEAR_ALPHA)
    return float(found.pvalue)


def least_rank_p(first_size: int, second_size: int) -> float:
    """The p-value of two samples of these sizes that do not overlap. None is smaller."""
    return 2 / math.comb(first_size + second_size, first_size)


def runs_needed(level: float) -> int:
    """The fewest runs on each side with which a rank test can reach this level."""
    return next(runs for runs in itertools.count(3) if least_rank_p(runs, runs) <= level)
