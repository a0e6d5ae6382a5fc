"""Chooses the tables and notes of a report."""

import dataclasses
import math
from dataclasses import dataclass

from ttpsolve.experiments._report import analysis
from ttpsolve.experiments._report.rank_tests import runs_needed
from ttpsolve.experiments._report.ranking import Ranking, instances_needed, rank
from ttpsolve.experiments._report.results import Results
from ttpsolve.experiments._report.source import Source
from ttpsolve.experiments._report.tables import Table, wrapped


@dataclass(frozen=True)
class Contents:
    source: Source
    ranking: Ranking
    notes: list[str]
    main: list[Table]
    details: list[Table]  # The page may fold these away, and report.tex leaves them out.
    summary: str  # For the terminal.


def analyse(source: Source, alpha: float, test: str, holm: bool) -> Contents:
    results = source.results
    ranking = rank(results, alpha)
    tests = analysis.compare_all(results, lambda one: one.with_failures, alpha, test, holm)
    moved = analysis.compare_all(results, lambda one: one.edge_distances, alpha, test, holm)

    overall = analysis.ranking_table(results, ranking)
    summary = analysis.summary_table(results)
    scores = analysis.score_table(
        "comparison",
        "Instances on which the row beats the column: better / no difference shown / worse",
        tests,
    )
    references = analysis.references_table(results)
    by_instance = [analysis.means_table(results, tests), analysis.best_table(results)]
    main = [
        *source.tables,
        overall,
        *by_instance,
        *analysis.gap_tables(results),
        scores,
        references,
    ]
    details = [
        analysis.failures_table(results),
        analysis.post_hoc_table(ranking, alpha),
        summary,
        analysis.tests_table(tests),
        analysis.distance_table(results),
        analysis.score_table(
            "edge_distance_comparison",
            "Instances on which the row moves: farther / no difference shown / less far",
            moved,
        ),
    ]
    notes = [
        *source.caveats,
        *_notes_on_tests(results, tests, alpha, test, holm),
        *_notes_on_ranks(results, ranking, alpha),
        *source.notes,
    ]

    printed = _shown([*source.tables, summary, references, scores, overall], results)
    text = "\n\n".join([*(table.text() for table in printed), "\n".join(map(wrapped, notes))])
    return Contents(source, ranking, notes, _shown(main, results), _shown(details, results), text)


def _shown(tables: list[Table], results: Results) -> list[Table]:
    """The tables that have rows, with overruns marked and six decimals for hypervolumes near 1."""
    is_share = results.measure == "hypervolume" and all(
        abs(run.objective or 0) < 10 for run in results.runs
    )
    precise = ("summary", "means", "best", "references") if is_share else ()
    return [
        dataclasses.replace(
            one, late=results.late, decimals=6 if one.name in precise else one.decimals
        )
        for one in tables
        if one.rows
    ]


def _notes_on_tests(
    results: Results, tests: analysis.Comparisons, alpha: float, test: str, holm: bool
) -> list[str]:
    method = "Alg. 43 of Nieto Fuentes (2018)" if test == "thesis" else "Mann-Whitney's test"
    notes = [
        f"Pairs on one instance: {method}. "
        f"Significance level {alpha:g}, {'with' if holm else 'without'} Holm's correction."
    ]
    if any(one.test in ("Kruskal-Wallis", "Mann-Whitney") for one in tests.values()):
        notes.append("A rank test of small or tied samples takes its p-value from permutations.")
    if untested := sum(one.verdict == "untested" for one in tests.values()):
        pairs = math.comb(len(results.algorithms), 2) if holm else 1
        notes.append(
            f"Too few runs to test {untested} of {len(tests)} pairs, so they are untested: "
            f"each side needs {runs_needed(alpha / pairs)} runs."
        )
    return notes if tests else []


def _notes_on_ranks(results: Results, ranking: Ranking, alpha: float) -> list[str]:
    notes = []
    if ranking.test:
        verdict = "the algorithms differ" if ranking.is_significant else analysis.NO_DIFFERENCE
        notes.append(
            f"{ranking.test} on {ranking.instances} instances: "
            f"{verdict} (p = {ranking.p_value:.3g})."
        )
    elif len(results.algorithms) > 1:
        notes.append(
            f"No test across instances, so the ranks are untested: {ranking.instances} instance(s) "
            f"are too few. It needs {instances_needed(len(results.algorithms), alpha)} on which "
            "all algorithms ran and do not all tie."
        )
    if ranking.pairs:
        notes.append(f"Nemenyi's critical difference is {ranking.critical_difference:.2f} ranks.")
    if partial := len(results.samples) - ranking.instances:
        notes.append(f"{partial} instance(s) lack an algorithm, and are left out of the ranks.")
    if failed := sum(bool(run.error) for run in results.runs):
        notes.append(
            f"{failed} run(s) failed. In ranks and tests they count below every finished run; "
            "means and gaps leave them out."
        )
    return notes
