"""Turns results into tables, among them those of the thesis's chapter 5."""

import itertools
import statistics
from collections import Counter, defaultdict
from collections.abc import Callable

from ttpsolve._io.tables import Cell
from ttpsolve.experiments._report.rank_test import least_rank_p
from ttpsolve.experiments._report.ranking import Ranking
from ttpsolve.experiments._report.results import Known, Results, Sample
from ttpsolve.experiments._report.significance import (
    Comparison,
    compare_runs,
    holm_corrected,
    tested_p,
    tied,
)
from ttpsolve.experiments._report.tables import Table

Comparisons = dict[tuple[str, str, str], Comparison]  # By instance and two algorithms.


def _gap(value: float | None, known: Known | None) -> float | None:
    found = None if value is None or known is None else known.gap(value)
    return None if found is None else round(found, 4) + 0.0


def summary_table(results: Results) -> Table:
    header = ["instance", "algorithm", "runs", "best", "mean", "median", "deviation"]
    header += ["best known", "best gap %", "mean gap %"] if results.known else []
    header += ["failed"] if any(run.error for run in results.runs) else []
    rows: list[list[Cell]] = []
    marked = set()
    for instance, samples in results.samples.items():
        known = results.known.get(instance)
        top = max(one.merit for one in samples.values())
        for algorithm, one in samples.items():
            values = one.objectives
            cells: dict[str, Cell] = {
                "instance": instance,
                "algorithm": algorithm,
                "runs": len(values),
                "best": one.best,
                "mean": one.mean,
                "median": statistics.median(values) if values else None,
                "deviation": statistics.stdev(values) if len(values) > 1 else None,
                "best known": known.value if known else None,
                "best gap %": _gap(one.best, known),
                "mean gap %": _gap(one.mean, known),
                "failed": one.failures,
            }
            if values and one.merit == top and len(samples) > 1:
                marked.add((len(rows), header.index("mean")))
            rows.append([cells[column] for column in header])
    return Table("summary", results.measure.capitalize(), header, rows, labels=2, best=marked)


def _side_by_side(
    results: Results,
    name: str,
    title: str,
    cell: Callable[[str, Sample], Cell],
    merit: Callable[[Sample], tuple[float, ...]],
    references: dict[str, dict[str, float]],
) -> Table:
    """A row for each instance and a column for each algorithm, then for each reference."""
    references = {column: values for column, values in references.items() if values}
    rows: list[list[Cell]] = []
    best, flawed = set(), set()
    for number, (instance, samples) in enumerate(results.samples.items()):
        top = max(map(merit, samples.values()))
        rows.append([instance])
        for column, algorithm in enumerate(results.algorithms, 1):
            one = samples.get(algorithm)
            rows[-1].append(cell(instance, one) if one else None)
            if one and rows[-1][-1] is not None and merit(one) == top and len(samples) > 1:
                best.add((number, column))
            if one and one.failures:
                flawed.add((number, column))
        rows[-1] += [values.get(instance) for values in references.values()]
    header = ["instance", *results.algorithms, *references]
    return Table(name, title, header, rows, best=best, flawed=flawed, is_compact=True)


def paper_tables(results: Results) -> list[Table]:
    known = {name: one.value for name, one in results.known.items()}
    references = {
        "best known": known,
        "our best": {name: one.value for name, one in results.ours.items()},
    }
    to_known = results.known.keys() == results.samples.keys()

    def mean_gap(instance: str, one: Sample) -> Cell:
        return _gap(one.mean, results.known[instance] if to_known else results.best_found(instance))

    def highest(one: Sample) -> tuple[float, ...]:
        return () if one.best is None else (tied(one.best),)

    def by_mean(one: Sample) -> tuple[float, ...]:
        return one.merit

    gaps = f"Mean gap in % to the best {'known value' if to_known else 'run of any algorithm'}"
    return [
        _side_by_side(
            results, "means", f"Mean {results.measure}", lambda _, s: s.mean, by_mean, references
        ),
        _side_by_side(
            results, "best", f"Best {results.measure}", lambda _, s: s.best, highest, references
        ),
        _side_by_side(results, "gaps", gaps, mean_gap, by_mean, {}),
    ]


def highest_known_table(results: Results) -> Table:
    rows: list[list[Cell]] = []
    for instance, known in results.highest.items():
        found_by = "ttpsolve" if known == results.ours[instance] else known.source
        rows += [
            [instance, name, _gap(one.best, known), _gap(one.mean, known), known.value, found_by]
            for name, one in results.samples[instance].items()
        ]
    header = ["instance", "algorithm", "best gap %", "mean gap %", "highest known", "from"]
    title = "Gap to the highest known value, published or ttpsolve's"
    return Table("highest_known", title, header, rows, labels=2)


def references_table(results: Results) -> Table:
    rows: list[list[Cell]] = [
        [instance, role, known[instance].source, known[instance].value]
        for instance in results.samples
        for role, known in (("best known", results.known), ("our best", results.ours))
        if instance in known
    ]
    header = ["instance", "reference", "source", "value"]
    return Table("references", "Reference values", header, rows, labels=3)


def ranking_table(results: Results, ranking: Ranking) -> Table:
    def mean_gap(algorithm: str, reference: Callable[[str], Known | None]) -> float | None:
        """Only where every algorithm has a value, so that a failure cannot hide a hard instance."""
        gaps = [
            _gap(results.samples[instance][algorithm].mean, reference(instance))
            for instance in results.complete
            if all(one.objectives for one in results.samples[instance].values())
        ]
        present = [one for one in gaps if one is not None]
        return round(statistics.fmean(present), 4) + 0.0 if present else None

    runs = Counter(run.algorithm for run in results.runs)
    failed = Counter(run.algorithm for run in results.runs if run.error)
    rows: list[list[Cell]] = [
        [
            algorithm,
            ranking.mean_ranks.get(algorithm),
            mean_gap(algorithm, results.best_found),
            *([mean_gap(algorithm, results.known.get)] if results.known else []),
            runs[algorithm],
            failed[algorithm],
        ]
        for algorithm in ranking.mean_ranks or results.algorithms
    ]
    gaps = ["mean gap % to best run", *(["mean gap % to best known"] if results.known else [])]
    header = ["algorithm", "mean rank", *gaps, "runs", "failed"]
    best = {(i, 1) for i, row in enumerate(rows) if row[1] and row[1] == rows[0][1] and rows[1:]}
    return Table("ranking", "Across instances", header, rows, best=best)


def post_hoc_table(ranking: Ranking, alpha: float) -> Table:
    is_testable = (ranking.critical_difference or 0) <= len(ranking.mean_ranks) - 1
    rows: list[list[Cell]] = [
        [
            first,
            second,
            "better" if p_value <= alpha else "equal" if is_testable else "untested",
            ranking.mean_ranks[second] - ranking.mean_ranks[first],
            p_value,
        ]
        for (first, second), p_value in ranking.pairs.items()
    ]
    header = ["algorithm", "against", "verdict", "lead in rank", "p"]
    return Table("post_hoc", "Nemenyi's test across instances", header, rows, labels=3)


def failures_table(results: Results) -> Table:
    causes = Counter((run.algorithm, run.error[:120]) for run in results.runs if run.error)
    rows: list[list[Cell]] = [[*key, count] for key, count in causes.most_common()]
    return Table("failures", "Why runs failed", ["algorithm", "cause", "runs"], rows, labels=2)


def distance_table(results: Results) -> Table:
    rows: list[list[Cell]] = [
        [instance, algorithm, statistics.fmean(distances), statistics.median(distances)]
        for instance, samples in results.samples.items()
        for algorithm, one in samples.items()
        if (distances := one.edge_distances)
    ]
    title = "Edge distance from the first tour to the last"
    return Table("edge_distance", title, ["instance", "algorithm", "mean", "median"], rows, 2)


def compare_all(
    results: Results, measure: Callable[[Sample], list[float]], alpha: float, test: str, holm: bool
) -> Comparisons:
    """Each pair of algorithms on each instance. Holm's family is the pairs of one instance."""
    comparisons: Comparisons = {}
    for instance, samples in results.samples.items():
        values = {name: found for name, one in samples.items() if (found := measure(one))}
        pairs = list(itertools.combinations(values, 2))
        family = [compare_runs(values[a], values[b], alpha, test) for a, b in pairs]
        sizes = [(len(values[a]), len(values[b])) for a, b in pairs]
        for pair, one in zip(
            pairs, _corrected(family, sizes, alpha) if holm else family, strict=True
        ):
            comparisons[instance, pair[0], pair[1]] = one
    return comparisons


def _corrected(
    family: list[Comparison], sizes: list[tuple[int, int]], alpha: float
) -> list[Comparison]:
    """If no test could pass the first step of Holm's method, all are untested."""
    least = [
        0 if one.test in ("ANOVA", "Welch") else least_rank_p(*size)
        for one, size in zip(family, sizes, strict=True)
        if tested_p(one) is not None
    ]
    if least and min(least) * len(least) > alpha:
        return [Comparison("untested", "too few runs", None, one.effect) for one in family]
    return holm_corrected(family, alpha)


def tests_table(comparisons: Comparisons) -> Table:
    rows: list[list[Cell]] = [
        [*key, one.verdict, one.test, tested_p(one), one.effect] for key, one in comparisons.items()
    ]
    header = ["instance", "algorithm", "against", "verdict", "test", "p", "effect A"]
    return Table("tests", "Each test", header, rows, labels=5)


def score_table(name: str, title: str, comparisons: Comparisons) -> Table:
    """Table 5.15: on how many instances the row is better than the column, or worse."""
    opposite = {"better": "worse", "worse": "better"}
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for (_, first, second), one in comparisons.items():
        counts[first, second][one.verdict] += 1
        counts[second, first][opposite.get(one.verdict, one.verdict)] += 1
    algorithms = list(dict.fromkeys(first for first, _ in counts))

    rows: list[list[Cell]] = []
    for algorithm in algorithms:
        against = [counts[algorithm, other] for other in algorithms]
        cells = [
            f"{c['better']} / {c['equal']} / {c['worse']}"
            if c.keys() - {"untested"}
            else "untested"
            if c
            else None
            for c in against
        ]
        rows.append([algorithm, *cells, sum(c["better"] - c["worse"] for c in against)])
    return Table(name, title, ["algorithm", *algorithms, "score"], rows)
