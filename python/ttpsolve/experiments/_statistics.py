"""The comparison of two samples in Nieto Fuentes (2018), Alg. 43."""

import functools
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ttpsolve import InputError, _checks, _extras

FEWEST_RUNS = 3  # Shapiro-Wilk needs them.
_PRETEST_LEVEL = 0.05


@dataclass(frozen=True)
class Comparison:
    """How a first sample compares with a second, where higher is better.

    Attributes:
        verdict: "better" or "worse" if they differ significantly, by their means.
        test: The test that decided, or why none was needed or possible.
    """

    verdict: Literal["better", "equal", "worse", "untested"]
    test: Literal["ANOVA", "Welch", "Kruskal-Wallis", "constant", "too few runs"]
    p_value: float | None


def compare(first: ArrayLike, second: ArrayLike, *, alpha: float = 0.05) -> Comparison:
    """Tests by ANOVA, by Welch if the variances differ, or by Kruskal-Wallis unless both samples
    are normal. Needs the extra `study`."""
    _extras.require("study")
    if not 0 < alpha < 1:
        raise InputError(f"alpha must be between 0 and 1, not {alpha}")
    # Twelve digits: the same objective, summed in another order, must count as a tie.
    a, b = (
        tuple(float(f"{value:.12g}") for value in _checks.reals("a sample", sample, 1).tolist())
        for sample in (first, second)
    )
    if min(len(a), len(b)) < FEWEST_RUNS:
        return Comparison("untested", "too few runs", None)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About samples that hardly vary.
        test, p_value = _test(a, b)
    difference = np.mean(a) - np.mean(b)
    if p_value > alpha or difference == 0:
        return Comparison("equal", test, p_value)
    return Comparison("better" if difference > 0 else "worse", test, p_value)


@functools.lru_cache(maxsize=256)
def _is_normal(sample: tuple[float, ...]) -> bool:
    from scipy import stats

    return len(set(sample)) > 1 and bool(stats.shapiro(sample).pvalue > _PRETEST_LEVEL)


def _test(
    a: tuple[float, ...], b: tuple[float, ...]
) -> tuple[Literal["ANOVA", "Welch", "Kruskal-Wallis", "constant"], float]:
    from scipy import stats

    if len(set(a)) == len(set(b)) == 1:
        return "constant", float(a[0] == b[0])
    if not (_is_normal(a) and _is_normal(b)):
        return "Kruskal-Wallis", float(stats.kruskal(a, b).pvalue)
    if stats.levene(a, b).pvalue > _PRETEST_LEVEL:
        return "ANOVA", float(stats.f_oneway(a, b).pvalue)
    return "Welch", float(stats.ttest_ind(a, b, equal_var=False).pvalue)


def holm_corrected(family: Sequence[Comparison], alpha: float) -> list[Comparison]:
    """The comparisons with Holm's adjusted p-values, and the verdicts that these leave."""
    corrected = list(family)
    tested = sorted((one.p_value, i) for i, one in enumerate(family) if one.p_value is not None)
    adjusted = 0.0
    for rank, (p_value, i) in enumerate(tested):
        adjusted = min(1.0, max(adjusted, (len(tested) - rank) * p_value))
        corrected[i] = replace(
            family[i], p_value=adjusted, verdict=family[i].verdict if adjusted <= alpha else "equal"
        )
    return corrected
