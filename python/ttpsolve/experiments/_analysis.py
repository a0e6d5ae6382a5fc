"""Turns runs into the tables of the thesis's chapter 5."""

import itertools
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Literal

from ttpsolve.experiments._runs import Run
from ttpsolve.experiments._statistics import Comparison, compare, holm_corrected
from ttpsolve.experiments._tables import Cell, Table

Groups = dict[str, dict[str, list[Run]]]  # By instance, then by algorithm.
Comparisons = dict[tuple[str, str, str], Comparison]  # By instance and two algorithms.
Measure = Literal["objective", "edge_distance"]


def grouped(runs: Iterable[Run]) -> Groups:
    groups: Groups = {}
    for run in runs:
        groups.setdefault(run.instance, {}).setdefault(run.algorithm, []).append(run)
    return groups


def values(runs: Iterable[Run], measure: Measure = "objective") -> list[float]:
    return [float(value) for run in runs if (value := getattr(run, measure)) is not None]


def _gap(value: float, known: float | None) -> float | None:
    """In percent, to four decimals: best known values are published rounded."""
    return round(100 * (known - value) / abs(known), 4) + 0.0 if known else None


def summary_table(groups: Groups, best_known: Mapping[str, float] | None) -> Table:
    header = ["instance", "algorithm", "runs", "best", "mean", "median", "deviation"]
    rows: list[list[Cell]] = []
    for instance, by_algorithm in groups.items():
        for algorithm, runs in by_algorithm.items():
            sample = values(runs)
            best, mean = max(sample), statistics.fmean(sample)
            deviation = statistics.stdev(sample) if len(sample) > 1 else None
            row: list[Cell] = [
                instance,
                algorithm,
                len(sample),
                best,
                mean,
                statistics.median(sample),
                deviation,
            ]
            if best_known is not None:
                known = best_known.get(instance)
                row += [
                    known,
                    *(_gap(value, known) for value in (best, mean)),
                ]
            rows.append(row)
    if best_known is not None:
        header += ["best known", "best gap %", "mean gap %"]
    return Table("summary", "Objective", header, rows, labels=2)


def distance_table(groups: Groups) -> Table:
    rows: list[list[Cell]] = [
        [instance, algorithm, statistics.fmean(sample), statistics.median(sample)]
        for instance, by_algorithm in groups.items()
        for algorithm, runs in by_algorithm.items()
        if (sample := values(runs, "edge_distance"))
    ]
    return Table(
        "edge_distance",
        "Edge distance from the first tour to the last",
        ["instance", "algorithm", "mean", "median"],
        rows,
        labels=2,
    )


def compare_all(groups: Groups, measure: Measure, alpha: float, holm: bool) -> Comparisons:
    """Each pair of algorithms on each instance. Holm's family is the pairs of one instance."""
    comparisons: Comparisons = {}
    for instance, by_algorithm in groups.items():
        samples = {algorithm: values(runs, measure) for algorithm, runs in by_algorithm.items()}
        pairs = list(itertools.combinations(samples, 2))
        family = [compare(samples[first], samples[second], alpha=alpha) for first, second in pairs]
        for pair, one in zip(pairs, holm_corrected(family, alpha) if holm else family, strict=True):
            comparisons[instance, pair[0], pair[1]] = one
    return comparisons


def tests_table(comparisons: Comparisons) -> Table:
    rows: list[list[Cell]] = [
        [*key, one.verdict, one.test, one.p_value] for key, one in comparisons.items()
    ]
    return Table(
        "tests",
        "Each test",
        ["instance", "algorithm", "against", "verdict", "test", "p"],
        rows,
        labels=5,
    )


def score_table(name: str, title: str, comparisons: Comparisons) -> Table:
    """Table 5.15: on how many instances the row is better, equal or worse than the column."""
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for (_, first, second), one in comparisons.items():
        counts[first, second][one.verdict] += 1
        counts[second, first][
            {"better": "worse", "worse": "better"}.get(one.verdict, one.verdict)
        ] += 1
    algorithms = list(dict.fromkeys(first for first, _ in counts))

    rows: list[list[Cell]] = []
    for algorithm in algorithms:
        against = [counts[algorithm, other] for other in algorithms]
        cells = [f"{c['better']} / {c['equal']} / {c['worse']}" if c else None for c in against]
        rows.append([algorithm, *cells, sum(c["better"] - c["worse"] for c in against)])
    return Table(name, title, ["algorithm", *algorithms, "score"], rows)
