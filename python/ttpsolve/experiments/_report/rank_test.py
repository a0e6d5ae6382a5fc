"""The exact rank test of two small samples.

SciPy's exact Mann-Whitney test ignores ties, which are common among the results of one instance,
and its permutation test is too slow when one sample is large.
"""

import itertools
import math
from collections.abc import Sequence

import numpy as np


def exact_rank_p(first: Sequence[float], second: Sequence[float]) -> float:
    """The two-sided p-value of the rank sum, over all ways to divide the values."""
    from scipy import stats

    small, large = sorted((first, second), key=len)
    doubled = np.rint(2 * stats.rankdata([*small, *large])).astype(int).tolist()
    # ways[k, s] counts the choices of k values whose doubled ranks sum to s.
    ways = np.zeros((len(small) + 1, len(small) * max(doubled) + 1))
    ways[0, 0] = 1
    for rank in doubled:
        ways[1:, rank:] += ways[:-1, :-rank].copy()
    observed, sums = sum(doubled[: len(small)]), ways[-1]
    return min(1.0, float(2 * min(sums[: observed + 1].sum(), sums[observed:].sum()) / sums.sum()))


def least_rank_p(first_size: int, second_size: int) -> float:
    """No values of such samples give a smaller p-value."""
    return 2 / math.comb(first_size + second_size, first_size)


def runs_needed(level: float) -> int:
    """The fewest runs on each side with which a rank test can reach this level."""
    return next(runs for runs in itertools.count(3) if least_rank_p(runs, runs) <= level)
