import base64
import os
from dataclasses import dataclass
from importlib import resources
from pathlib import Path

from ttpsolve import InputError, __version__, _extras
from ttpsolve._files import FilePath, check_output, source_name, write_bytes
from ttpsolve.experiments import _analysis
from ttpsolve.experiments._spreadsheet import read_best_known, read_results
from ttpsolve.experiments._statistics import FEWEST_RUNS
from ttpsolve.experiments._study import read_curves, read_runs
from ttpsolve.experiments._tables import Table

_MOST_CHARTS = 100  # More would make the page slow to write and to open.


@dataclass(frozen=True)
class Report:
    """Where `report` wrote its page, and its main tables as plain text."""

    path: Path
    summary: str


def report(
    source: FilePath,
    *,
    best_known: FilePath | None = None,
    holm: bool = False,
    alpha: float = 0.05,
    out: FilePath | None = None,
) -> Report:
    """Compares algorithms, and writes `report.html` and `tables/`. Needs the extra `study`.

    Args:
        source: A study's folder, or a CSV with the columns instance, algorithm and objective.
        best_known: A CSV with the columns instance and best_known, for the gaps.
        holm: Whether to correct the tests of each instance by Holm's method.
        alpha: The significance level.
        out: The folder to write to. By default the study's, or the one that holds the CSV.
    """
    _extras.require("study")
    study = Path(source) if os.path.isdir(source) else None
    if study and not (study / "manifest.json").exists() and (study / "results.csv").exists():
        source, study = study / "results.csv", None
    runs = read_runs(study) if study else read_results(source)
    groups = _analysis.grouped(run for run in runs if not run.error)
    if not groups:
        raise InputError(f"{source_name(source)}: holds no finished run")
    known = None if best_known is None else read_best_known(best_known)

    tests = _analysis.compare_all(groups, "objective", alpha, holm)
    main = [
        _analysis.summary_table(groups, known),
        _analysis.score_table(
            "comparison",
            "Instances on which the row is better / equal / worse than the column",
            tests,
        ),
    ]
    details = [_analysis.tests_table(tests)]
    if study:
        moved = _analysis.compare_all(groups, "edge_distance", alpha, holm)
        details += [
            _analysis.distance_table(groups),
            _analysis.score_table(
                "edge_distance_comparison",
                "Instances on which the row moves farther / as far / less far",
                moved,
            ),
        ]
    main, details = ([table for table in tables if table.rows] for tables in (main, details))

    notes = [f"Significance level {alpha:g}, {'with' if holm else 'without'} Holm's correction."]
    if untested := sum(one.verdict == "untested" for one in tests.values()):
        notes.append(
            f"Too few runs to test {untested} of {len(tests)} pairs: each side needs {FEWEST_RUNS}."
        )
    if failed := sum(bool(run.error) for run in runs):
        notes.append(f"{failed} failed run(s) are left out.")
    if known is not None and (unknown := len(groups.keys() - known.keys())):
        notes.append(f"{unknown} instance(s) have no best known value.")
    if len(groups) > _MOST_CHARTS:
        notes.append(f"Only the first {_MOST_CHARTS} of {len(groups)} instances are drawn.")

    folder = Path(out) if out is not None else study or Path(source).parent
    files = {
        folder / "tables" / f"{table.name}.{ending}": text
        for table in main + details
        for ending, text in (("csv", table.csv()), ("md", table.markdown()), ("tex", table.latex()))
    }
    files[folder / "report.html"] = _page(
        source_name(Path(source).resolve().name), notes, main, details, _charts(groups, study)
    )
    (folder / "tables").mkdir(parents=True, exist_ok=True)
    for path in files:
        check_output(path, source, best_known or source)
    for path, text in files.items():
        write_bytes(path, text.encode())
    return Report(
        folder / "report.html", "\n\n".join([*(table.text() for table in main), "\n".join(notes)])
    )


def _charts(groups: _analysis.Groups, study: Path | None) -> dict[str, str]:
    from ttpsolve.experiments._charts import instance_chart

    algorithms = dict.fromkeys(
        algorithm for by_algorithm in groups.values() for algorithm in by_algorithm
    )
    colours = {algorithm: f"C{index % 10}" for index, algorithm in enumerate(algorithms)}
    return {
        instance: base64.b64encode(
            instance_chart(
                by_algorithm, colours, lambda run: read_curves(study, run) if study else {}
            )
        ).decode()
        for instance, by_algorithm in list(groups.items())[:_MOST_CHARTS]
    }


def _page(
    title: str, notes: list[str], main: list[Table], details: list[Table], charts: dict[str, str]
) -> str:
    import jinja2

    template = (
        resources.files("ttpsolve.experiments").joinpath("report.html.jinja").read_text("utf-8")
    )
    page = jinja2.Environment(autoescape=True, trim_blocks=True).from_string(template)
    return page.render(
        title=title, notes=notes, main=main, details=details, charts=charts, version=__version__
    )
