"""The public comparison of two samples. It can be imported without the extra `study`."""

from dataclasses import dataclass, field
from typing import Literal

from numpy.typing import ArrayLike

from ttpsolve import InputError
from ttpsolve._model import checks
from ttpsolve._package import extras

TestName = Literal["ANOVA", "Welch", "Kruskal-Wallis", "Mann-Whitney", "constant", "too few runs"]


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
    test: TestName
    p_value: float | None
    effect: float | None = field(default=None, compare=False)


def compare(
    first: ArrayLike, second: ArrayLike, *, alpha: float = 0.05, test: str = "thesis"
) -> Comparison:
    """Tests whether two samples differ. Needs the extra `study`.

    The test "thesis" is Alg. 43: ANOVA, or Welch if the variances differ, or Kruskal-Wallis unless
    both samples are normal. The other is "mann-whitney", two-sided, which also takes the place of
    Alg. 43 below five runs. If a sample is small or has ties, a rank test uses permutations.
    """
    extras.require("study")
    from ttpsolve.experiments._report.two_samples import compare_runs

    check_test(alpha, test)
    a, b = (checks.reals("a sample", sample, 1).tolist() for sample in (first, second))
    return compare_runs(a, b, alpha, test)


def check_test(alpha: float, test: str) -> None:
    checks.one_of("test", test, ("thesis", "mann-whitney"))
    if not 0 < checks.real("alpha", alpha) < 1:
        raise InputError(f"alpha must be between 0 and 1, not {alpha}")
