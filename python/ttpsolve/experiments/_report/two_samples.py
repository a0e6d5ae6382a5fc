"""Tests two samples: by Alg. 43 of Nieto Fuentes (2018), or by Mann-Whitney."""

import functools
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from scipy import stats

from ttpsolve.experiments._report.rank_tests import least_rank_p, rank_sum_p
from ttpsolve.experiments._report.results import FAILED, rounded
from ttpsolve.experiments._report.significance import Comparison, TestName

_FEWEST_RUNS = 3
_FEWEST_FOR_NORMALITY = 5  # Below this, no test could tell whether a sample is normal.
_PRETEST_LEVEL = 0.05
_TESTS_OF_MEANS = ("ANOVA", "Welch")

_Sample = tuple[float, ...]


def compare_runs(
    first: Iterable[float], second: Iterable[float], alpha: float, test: str
) -> Comparison:
    """As `compare`, where a value may be `FAILED`; then only ranks count."""
    a, b = tuple(map(rounded, first)), tuple(map(rounded, second))
    if not a or not b:
        return _untested(None)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About samples that hardly vary.
        effect = float(stats.mannwhitneyu(a, b, method="asymptotic").statistic) / (len(a) * len(b))
        if min(len(a), len(b)) < _FEWEST_RUNS:
            return _untested(effect)
        is_thesis = test == "thesis" and min(len(a), len(b)) >= _FEWEST_FOR_NORMALITY
        name, p_value = (is_thesis and _by_means(a, b)) or _by_ranks(a, b, alpha, is_thesis)
    if name not in _TESTS_OF_MEANS and least_rank_p(len(a), len(b)) > alpha:
        return _untested(effect)
    lead = np.mean(a) - np.mean(b) if name in _TESTS_OF_MEANS else effect - 0.5
    if p_value > alpha or lead == 0:
        return Comparison("equal", name, p_value, effect)
    return Comparison("better" if lead > 0 else "worse", name, p_value, effect)


def _untested(effect: float | None) -> Comparison:
    return Comparison("untested", "too few runs", None, effect)


@functools.lru_cache(maxsize=256)
def _is_normal(sample: _Sample) -> bool:
    varies = len(set(sample)) > 1 and FAILED not in sample
    return varies and bool(stats.shapiro(sample).pvalue > _PRETEST_LEVEL)


def _by_means(a: _Sample, b: _Sample) -> tuple[TestName, float] | None:
    """The branch of Alg. 43 for two normal samples."""
    if not (_is_normal(a) and _is_normal(b)):
        return None
    # About the mean, as Levene has it. SciPy's default, the median, is Brown and Forsythe's test.
    if stats.levene(a, b, center="mean").pvalue > _PRETEST_LEVEL:
        return "ANOVA", float(stats.f_oneway(a, b).pvalue)
    return "Welch", float(stats.ttest_ind(a, b, equal_var=False).pvalue)


def _by_ranks(a: _Sample, b: _Sample, alpha: float, is_thesis: bool) -> tuple[TestName, float]:
    if (is_thesis and len(set(a)) == len(set(b)) == 1) or len(set(a + b)) == 1:
        return "constant", 1.0 if a[0] == b[0] else least_rank_p(len(a), len(b))
    if is_thesis:
        return "Kruskal-Wallis", rank_sum_p(a, b, alpha, stats.kruskal)
    return "Mann-Whitney", rank_sum_p(a, b, alpha, stats.mannwhitneyu)


def tested_p(comparison: Comparison) -> float | None:
    """The p-value, if a test was made."""
    return None if comparison.test == "constant" and comparison.p_value == 1 else comparison.p_value


def holm_corrected(
    family: Sequence[Comparison], sizes: Sequence[tuple[int, int]], alpha: float
) -> list[Comparison]:
    """The comparisons with Holm's adjusted p-values and verdicts. `sizes` are of their samples."""
    corrected = list(family)
    tested = sorted((p, i) for i, one in enumerate(family) if (p := tested_p(one)) is not None)
    adjusted = 0.0
    for rank, (p_value, i) in enumerate(tested):
        adjusted = min(1.0, max(adjusted, (len(tested) - rank) * p_value))
        verdict = family[i].verdict if adjusted <= alpha else "equal"
        corrected[i] = replace(family[i], p_value=adjusted, verdict=verdict)

    # Each remaining test needed p <= alpha / remaining, which few runs cannot give a rank test.
    remaining = sum(corrected[i].verdict == "equal" for _, i in tested)
    for i, one in enumerate(corrected):
        is_out_of_reach = one.test not in _TESTS_OF_MEANS and (
            least_rank_p(*sizes[i]) * remaining > alpha
        )
        if one.verdict == "equal" and is_out_of_reach:
            corrected[i] = _untested(one.effect)
    return corrected
