"""The public `report`. It can be imported without the extra `study`."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ttpsolve._io.paths import FilePath
from ttpsolve._model import checks
from ttpsolve._package import extras
from ttpsolve.experiments._report.own_files import ReportFolder
from ttpsolve.experiments._report.significance import check_test
from ttpsolve.experiments._report.source import read_source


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
        best_known: A spreadsheet of instance and best_known, to use in place of the catalogue.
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
    from ttpsolve.experiments._report.contents import analyse
    from ttpsolve.experiments._report.layout import lay_out
    from ttpsolve.plotting._style import Style

    check_test(alpha, test)
    checks.of_type("holm", holm, bool)
    style = Style(figure_size, font_size, for_a_column=True)
    contents = analyse(read_source(source, best_known, columns, sheet), alpha, test, holm)
    path = contents.source.folder if out is None else Path(checks.path("out", out))
    folder = ReportFolder(path, source, best_known or source)
    folder.write(lay_out(contents, style, folder.free_name))
    return Report(path / folder.free_name("report.html"), contents.summary)
