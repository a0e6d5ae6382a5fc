import dataclasses
import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ttpsolve._io.paths import FilePath
from ttpsolve._model import checks
from ttpsolve._package import extras
from ttpsolve.experiments._report import analysis
from ttpsolve.experiments._report.evidence import Evidence, gather
from ttpsolve.experiments._report.own_files import replace_report
from ttpsolve.experiments._report.rank_test import runs_needed
from ttpsolve.experiments._report.ranking import Ranking, instances_needed, rank
from ttpsolve.experiments._report.results import Results
from ttpsolve.experiments._report.significance import check_test
from ttpsolve.experiments._report.tables import Table, wrapped


@dataclass(frozen=True)
class Report:
    """What `report` wrote.

    Attributes:
        path: Of its page.
        summary: Its main tables, as plain text.
    """

    path: Path
    summary: str


def report(
    source: FilePath,
    *,
    best_known: FilePath | None = None,
    holm: bool = False,
    alpha: float = 0.05,
    out: FilePath | None = None,
    test: str = "thesis",
    columns: Mapping[str, str] | None = None,
    sheet: str | Mapping[str, str] | None = None,
    figure_size: tuple[float, float] | None = None,
    font_size: float | None = None,
) -> Report:
    """Compares algorithms. Writes `report.html`, `report.tex`, `tables/` and `figures/`.

    Needs the extra `study`. It runs nothing that the study holds.

    Args:
        source: A study's folder, or a spreadsheet of instance, algorithm and objective.
        best_known: A spreadsheet of instance and best_known, to go before the catalogue.
        holm: Whether to correct the tests of each instance by Holm's method.
        alpha: The significance level.
        out: The folder to write to. By default the study's, or the one that holds the CSV.
        test: For two algorithms on one instance, as in `compare`.
        columns: The CSV's titles where they are unclear, as in `{"objective": "score"}`.
            The role "best_known" is that of the other CSV.
        sheet: The workbook's sheet of results, or a dict with those of "results" and "best_known".
        figure_size: Width and height, in inches. By default, figures fit a column of 3.4.
        font_size: Of the figures, in points.
    """
    extras.require("study")
    from ttpsolve.experiments._report.publish import Contents, publish
    from ttpsolve.plotting._style import Style

    check_test(alpha, test)
    style = Style(figure_size, font_size, for_a_column=True)
    evidence = gather(source, best_known, columns, sheet)
    results = evidence.results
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
    leading = [*evidence.tables, analysis.highest_known_table(results)]
    main = [*leading, overall, *analysis.paper_tables(results), scores, references]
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
        *evidence.cautions,
        *_notes_on_tests(results, tests, alpha, test, holm),
        *_notes_on_ranks(evidence, ranking, alpha),
        *evidence.notes,
    ]

    folder = evidence.folder if out is None else Path(checks.path("out", out))
    contents = Contents(evidence, ranking, notes, _shown(main, results), _shown(details, results))
    inputs = [source] if best_known is None else [source, best_known]
    places = replace_report(folder, publish(contents, style), *inputs)
    printed = _shown([*leading, summary, references, scores, overall], results)
    text = "\n\n".join([*(table.text() for table in printed), "\n".join(map(wrapped, notes))])
    return Report(places["report.html"], text)


def _shown(tables: list[Table], results: Results) -> list[Table]:
    """The tables that have rows, with overruns marked and enough digits for a share of a box."""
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
    if any(len(one.runs) < 10 for row in results.samples.values() for one in row.values()):
        notes.append("Below ten runs a rank test is exact, and below five it is the only test.")
    if untested := sum(one.verdict == "untested" for one in tests.values()):
        pairs = math.comb(len(results.algorithms), 2) if holm else 1
        notes.append(
            f"Too few runs to test {untested} of {len(tests)} pairs, so they are untested: "
            f"each side needs {runs_needed(alpha / pairs)} runs."
        )
    return notes if tests else []


def _notes_on_ranks(evidence: Evidence, ranking: Ranking, alpha: float) -> list[str]:
    results = evidence.results
    notes = []
    if ranking.test:
        verdict = "the algorithms differ" if ranking.is_significant else "no difference shown"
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
