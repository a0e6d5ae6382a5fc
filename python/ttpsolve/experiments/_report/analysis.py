"""Turns results into tables, among them those of the thesis's chapter 5."""

import itertools
import statistics
from collections import Counter, defaultdict
from collections.abc import Callable

from ttpsolve._io.tables import Cell
from ttpsolve.experiments._report.ranking import Ranking
from ttpsolve.experiments._report.results import Known, Results, Sample, rounded
from ttpsolve.experiments._report.significance import Comparison
from ttpsolve.experiments._report.tables import Table
from ttpsolve.experiments._report.two_samples import compare_runs, holm_corrected, tested_p

Comparisons = dict[tuple[str, str, str], Comparison]  # By instance and two algorithms.

NO_DIFFERENCE = "no difference shown"
_OPPOSITE = {"better": "worse", "worse": "better"}
_MARKS = {"better": " ↑", "worse": " ↓", "equal": " ≈"}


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
        top = max(one.sort_key for one in samples.values())
        for algorithm, one in samples.items():
            values = one.objectives
            cells: dict[str, Cell] = {
                "instance": instance,
                "algorithm": algorithm,
                "runs": len(values),
                "best": one.best,
                "mean": one.mean,
                "median": statistics.median(values) if values else None,
                "deviation": one.deviation,
                "best known": known.value if known else None,
                "best gap %": _gap(one.best, known),
                "mean gap %": _gap(one.mean, known),
                "failed": one.failures,
            }
            if values and one.sort_key == top and len(samples) > 1:
                marked.add((len(rows), header.index("mean")))
            rows.append([cells[column] for column in header])
    return Table("summary", results.measure.capitalize(), header, rows, labels=2, best=marked)


def _side_by_side(
    results: Results,
    name: str,
    title: str,
    cell: Callable[[str, Sample], Cell],
    key: Callable[[Sample], tuple[float, ...]] = lambda one: one.sort_key,
    with_references: bool = False,
) -> Table:
    """A row for each instance and a column for each algorithm. The highest `key` is the best."""
    references = {"best known": results.known, "published": results.published}
    references = {column: one for column, one in references.items() if one and with_references}
    table = Table(name, title, ["instance", *results.algorithms, *references], [], is_compact=True)
    for number, (instance, samples) in enumerate(results.samples.items()):
        top = max(map(key, samples.values()))
        row: list[Cell] = [instance]
        for column, algorithm in enumerate(results.algorithms, 1):
            one = samples.get(algorithm)
            row.append(cell(instance, one) if one else None)
            if one and row[-1] is not None and key(one) == top and len(samples) > 1:
                table.best.add((number, column))
            if one and one.failures:
                table.marks[number, column] = "†"
        row += [one[instance].value if instance in one else None for one in references.values()]
        table.rows.append(row)
    return table


def means_table(results: Results, comparisons: Comparisons) -> Table:
    """Each mean with its deviation, and with its verdict against the best of its row."""
    title = (
        f"Mean {results.measure} ± standard deviation. Against the first in bold: "
        f"↓ significantly worse, ↑ better, ≈ {NO_DIFFERENCE}, no mark untested"
    )
    table = _side_by_side(results, "means", title, lambda _, one: one.mean, with_references=True)
    verdicts = _verdicts_both_ways(comparisons)
    for row, (instance, samples) in enumerate(results.samples.items()):
        columns = {name: i for i, name in enumerate(results.algorithms, 1) if name in samples}
        best = max(columns, key=lambda name: samples[name].sort_key)
        for name, column in columns.items():
            if (deviation := samples[name].deviation) is not None:
                table.deviations[row, column] = deviation
            mark = _MARKS.get(verdicts.get((instance, name, best), ""), "")
            table.marks[row, column] = table.marks.get((row, column), "") + mark
    return table


def best_table(results: Results) -> Table:
    def key(one: Sample) -> tuple[float, ...]:
        return () if one.best is None else (rounded(one.best),)

    title = f"Best {results.measure}"
    return _side_by_side(results, "best", title, lambda _, s: s.best, key, with_references=True)


def gap_tables(results: Results) -> list[Table]:
    def gaps(name: str, target: str, reference: Callable[[str], Known | None]) -> Table:
        title = f"Mean gap in % to the {target}"
        return _side_by_side(results, name, title, lambda i, one: _gap(one.mean, reference(i)))

    if results.known.keys() == results.samples.keys():
        tables = [gaps("gaps", "best known value", results.known.get)]
    else:
        tables = [gaps("gaps", "best run of any algorithm", results.best_found)]
    if results.published:
        tables.append(gaps("gaps_to_published", "published value", results.published.get))
    return tables


def references_table(results: Results) -> Table:
    rows: list[list[Cell]] = [
        [instance, role, known[instance].source, known[instance].value]
        for instance in results.samples
        for role, known in (("best known", results.known), ("published", results.published))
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
            "better" if p_value <= alpha else NO_DIFFERENCE if is_testable else "untested",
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
        if holm:
            family = holm_corrected(family, sizes, alpha)
        comparisons |= {(instance, a, b): one for (a, b), one in zip(pairs, family, strict=True)}
    return comparisons


def _verdicts_both_ways(comparisons: Comparisons) -> dict[tuple[str, str, str], str]:
    verdicts: dict[tuple[str, str, str], str] = {}
    for (instance, first, second), one in comparisons.items():
        verdicts[instance, first, second] = one.verdict
        verdicts[instance, second, first] = _OPPOSITE.get(one.verdict, one.verdict)
    return verdicts


def tests_table(comparisons: Comparisons) -> Table:
    rows: list[list[Cell]] = [
        [*key, one.verdict.replace("equal", NO_DIFFERENCE), one.test, tested_p(one), one.effect]
        for key, one in comparisons.items()
    ]
    header = ["instance", "algorithm", "against", "verdict", "test", "p", "effect A"]
    return Table("tests", "Each test", header, rows, labels=5)


def score_table(name: str, title: str, comparisons: Comparisons) -> Table:
    """Table 5.15: on how many instances the row is better than the column, or worse."""
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for (_, first, second), verdict in _verdicts_both_ways(comparisons).items():
        counts[first, second][verdict] += 1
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
