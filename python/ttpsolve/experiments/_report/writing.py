import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ttpsolve._io.files import FilePath, check_output, write_bytes
from ttpsolve._model import checks
from ttpsolve._package import extras
from ttpsolve.experiments._report import analysis, latex
from ttpsolve.experiments._report.evidence import Evidence, gather
from ttpsolve.experiments._report.ranking import FEWEST_INSTANCES, Ranking, rank
from ttpsolve.experiments._report.significance import FEWEST_RUNS, check_test
from ttpsolve.experiments._report.tables import Table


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
    figure_size: tuple[float, float] | None = None,
    font_size: float | None = None,
) -> Report:
    """Compares algorithms. Writes `report.html`, `report.tex`, `tables/` and `figures/`.

    Needs the extra `study`. It runs nothing that the study holds.

    Args:
        source: A study's folder, or a CSV with the columns instance, algorithm and objective.
        best_known: A CSV with the columns instance and best_known, to go before the catalogue.
        holm: Whether to correct the tests of each instance by Holm's method.
        alpha: The significance level.
        out: The folder to write to. By default the study's, or the one that holds the CSV.
        test: For two algorithms on one instance, as in `compare`.
        columns: The CSV's titles where they are unclear, as in `{"objective": "score"}`.
        figure_size: Width and height, in inches.
        font_size: Of the figures, in points.
    """
    extras.require("study")
    from ttpsolve.experiments._report.publish import Contents, publish
    from ttpsolve.plotting._style import Style

    check_test(alpha, test)
    style = Style(figure_size, font_size)
    evidence = gather(source, best_known, columns)
    results = evidence.results
    ranking = rank(results, alpha)
    tests = analysis.compare_all(results, lambda one: one.with_failures, alpha, test, holm)
    moved = analysis.compare_all(results, lambda one: one.edge_distances, alpha, test, holm)

    overall = analysis.ranking_table(results, ranking)
    summary = analysis.summary_table(results)
    scores = analysis.score_table(
        "comparison", "Instances on which the row is better / equal / worse than the column", tests
    )
    main = [*evidence.tables, overall, *analysis.paper_tables(results), scores]
    details = [
        analysis.failures_table(results),
        analysis.post_hoc_table(ranking, alpha),
        summary,
        analysis.tests_table(tests),
        analysis.distance_table(results),
        analysis.score_table(
            "edge_distance_comparison",
            "Instances on which the row moves farther / as far / less far",
            moved,
        ),
    ]
    notes = [
        *_notes_on_tests(tests, alpha, test, holm),
        *_notes_on_ranks(evidence, ranking),
        *evidence.notes,
    ]

    folder = evidence.folder if out is None else Path(checks.path("out", out))
    contents = Contents(evidence, ranking, notes, _filled(main), _filled(details))
    files = publish(contents, style)
    document = folder / "report.tex"
    if document.is_file() and not document.read_bytes().startswith(latex.MARK.encode()):
        files["report.ttpsolve.tex"] = files.pop("report.tex")
        warnings.warn(f"{document} is not ours, so ours is report.ttpsolve.tex", stacklevel=2)
    for name in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        check_output(folder / name, source, best_known or source)
    for name, content in files.items():
        write_bytes(folder / name, content)
    printed = _filled([*evidence.tables, summary, scores, overall])
    text = "\n\n".join([*(table.text() for table in printed), "\n".join(notes)])
    return Report(folder / "report.html", text)


def _filled(tables: list[Table]) -> list[Table]:
    return [table for table in tables if table.rows]


def _notes_on_tests(tests: analysis.Comparisons, alpha: float, test: str, holm: bool) -> list[str]:
    method = "Alg. 43 of Nieto Fuentes (2018)" if test == "thesis" else "Mann-Whitney's test"
    notes = [
        f"Pairs on one instance: {method}. "
        f"Significance level {alpha:g}, {'with' if holm else 'without'} Holm's correction."
    ]
    if untested := sum(one.verdict == "untested" for one in tests.values()):
        notes.append(
            f"Too few runs to test {untested} of {len(tests)} pairs: each side needs {FEWEST_RUNS}."
        )
    return notes if tests else []


def _notes_on_ranks(evidence: Evidence, ranking: Ranking) -> list[str]:
    results = evidence.results
    notes = []
    if ranking.test:
        verdict = "differ" if ranking.is_significant else "do not differ significantly"
        notes.append(
            f"{ranking.test} on {ranking.instances} instances: "
            f"the algorithms {verdict} (p = {ranking.p_value:.3g})."
        )
    elif len(results.algorithms) > 1:
        notes.append(
            f"No test across instances: it needs {FEWEST_INSTANCES} on which all algorithms ran, "
            "and a difference on one."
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
