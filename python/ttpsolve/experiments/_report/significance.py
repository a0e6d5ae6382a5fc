"""The comparison of two samples: by Nieto Fuentes (2018), Alg. 43, or by Mann-Whitney."""

import functools
import math
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ttpsolve import InputError
from ttpsolve._model import checks
from ttpsolve._package import extras
from ttpsolve.experiments._report.rank_test import exact_rank_p, least_rank_p

FEWEST_RUNS = 3
_FEWEST_FOR_NORMALITY = 5  # Below this, no test could tell whether a sample is normal.
_FEWEST_FOR_APPROXIMATION = 10  # Below this, a rank test is exact.
TESTS = ("thesis", "mann-whitney")
FAILED = -math.inf  # A failed run ranks below every finished one.
_PRETEST_LEVEL = 0.05

_Sample = tuple[float, ...]
_Test = Literal["ANOVA", "Welch", "Kruskal-Wallis", "Mann-Whitney", "constant", "too few runs"]


@dataclass(frozen=True)
class Comparison:
    """How a first sample compares with a second, where higher is better.

    Attributes:
        verdict: "better" or "worse" if they differ significantly: by ranks after a rank test,
            and otherwise by means. "equal" means only that no difference was shown. "untested"
            means that no values of samples so small could have shown one.
        test: The test that decided, or why none was needed or possible.
        p_value: Of that test. It is 1 if all values are equal.
        effect: Vargha and Delaney's A: the chance that a value of the first sample beats one of
            the second, with ties counting half.
    """

    verdict: Literal["better", "equal", "worse", "untested"]
    test: _Test
    p_value: float | None
    effect: float | None = field(default=None, compare=False)


def compare(
    first: ArrayLike, second: ArrayLike, *, alpha: float = 0.05, test: str = "thesis"
) -> Comparison:
    """Tests whether two samples differ. Needs the extra `study`.

    The test "thesis" is Alg. 43: ANOVA, or Welch if the variances differ, or Kruskal-Wallis unless
    both samples are normal. The other is "mann-whitney", two-sided, which also takes the place of
    Alg. 43 below five runs. Below ten runs, the p-value of either rank test is exact.
    """
    extras.require("study")
    check_test(alpha, test)
    a, b = (checks.reals("a sample", sample, 1).tolist() for sample in (first, second))
    return compare_runs(a, b, alpha, test)


def check_test(alpha: float, test: str) -> None:
    checks.one_of("test", test, TESTS)
    if not 0 < checks.real("alpha", alpha) < 1:
        raise InputError(f"alpha must be between 0 and 1, not {alpha}")


def tied(value: float) -> float:
    """Twelve digits: the same objective, summed in another order, must count as a tie."""
    return float(f"{value:.12g}")


def compare_runs(
    first: Iterable[float], second: Iterable[float], alpha: float, test: str
) -> Comparison:
    """As `compare`, where a value may be `FAILED`; then only ranks count."""
    a, b = tuple(map(tied, first)), tuple(map(tied, second))
    effect = _vargha_delaney(a, b) if a and b else None
    if effect is None or min(len(a), len(b)) < FEWEST_RUNS:
        return Comparison("untested", "too few runs", None, effect)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About samples that hardly vary.
        is_thesis = test == "thesis" and min(len(a), len(b)) >= _FEWEST_FOR_NORMALITY
        name, p_value = (is_thesis and _by_means(a, b)) or _by_ranks(a, b, is_thesis)
    by_ranks = name not in ("ANOVA", "Welch")
    if by_ranks and least_rank_p(len(a), len(b)) > alpha:
        return Comparison("untested", "too few runs", None, effect)
    lead = effect - 0.5 if by_ranks else np.mean(a) - np.mean(b)
    if p_value > alpha or lead == 0:
        return Comparison("equal", name, p_value, effect)
    return Comparison("better" if lead > 0 else "worse", name, p_value, effect)


def _vargha_delaney(a: _Sample, b: _Sample) -> float:
    rivals = np.sort(b)
    beaten = np.searchsorted(rivals, a, "left") + np.searchsorted(rivals, a, "right")
    return float(beaten.sum()) / (2 * len(a) * len(b))


@functools.lru_cache(maxsize=256)
def _is_normal(sample: _Sample) -> bool:
    from scipy import stats

    varies = len(set(sample)) > 1 and FAILED not in sample
    return varies and bool(stats.shapiro(sample).pvalue > _PRETEST_LEVEL)


def _ranked(a: _Sample, b: _Sample) -> list[np.ndarray]:
    return np.split(np.unique(a + b, return_inverse=True)[1].astype(float), [len(a)])


def _by_means(a: _Sample, b: _Sample) -> tuple[_Test, float] | None:
    """The branch of Alg. 43 for two normal samples."""
    from scipy import stats

    if not (_is_normal(a) and _is_normal(b)):
        return None
    # About the mean, as Levene has it. SciPy's default, the median, is Brown and Forsythe's test.
    if stats.levene(a, b, center="mean").pvalue > _PRETEST_LEVEL:
        return "ANOVA", float(stats.f_oneway(a, b).pvalue)
    return "Welch", float(stats.ttest_ind(a, b, equal_var=False).pvalue)


def _by_ranks(a: _Sample, b: _Sample, is_thesis: bool) -> tuple[_Test, float]:
    """For two samples, the exact forms of both rank tests are the same test."""
    from scipy import stats

    first, second = _ranked(a, b)
    if (is_thesis and len(set(a)) == len(set(b)) == 1) or len(set(a + b)) == 1:
        return "constant", 1.0 if a[0] == b[0] else least_rank_p(len(a), len(b))
    name: _Test = "Kruskal-Wallis" if is_thesis else "Mann-Whitney"
    if min(len(a), len(b)) < _FEWEST_FOR_APPROXIMATION:
        return name, exact_rank_p(first.tolist(), second.tolist())
    approximate = stats.kruskal(first, second) if is_thesis else stats.mannwhitneyu(first, second)
    return name, float(approximate.pvalue)


def tested_p(comparison: Comparison) -> float | None:
    """The p-value, if a test was made."""
    return None if comparison.test == "constant" and comparison.p_value == 1 else comparison.p_value


def holm_corrected(family: Sequence[Comparison], alpha: float) -> list[Comparison]:
    """The comparisons with Holm's adjusted p-values, and the verdicts that these leave."""
    corrected = list(family)
    tested = sorted((p, i) for i, one in enumerate(family) if (p := tested_p(one)) is not None)
    adjusted = 0.0
    for rank, (p_value, i) in enumerate(tested):
        adjusted = min(1.0, max(adjusted, (len(tested) - rank) * p_value))
        corrected[i] = replace(
            family[i], p_value=adjusted, verdict=family[i].verdict if adjusted <= alpha else "equal"
        )
    return corrected
