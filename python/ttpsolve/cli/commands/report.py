from typing import Any

import click

from ttpsolve.cli import _options


@click.command("report")
@click.argument("source", metavar="FOLDER_OR_TABLE")
@click.option(
    "--best-known", metavar="CSV", help="Rows of instance and value, in place of the catalogue's."
)
@click.option(
    "--test",
    default="thesis",
    metavar="NAME",
    help="For pairs on one instance: thesis (Alg. 43, the default) or mann-whitney.",
)
@click.option("--holm", is_flag=True, help="Correct each instance's tests by Holm's method.")
@click.option(
    "--alpha", type=float, default=0.05, show_default=True, help="The significance level."
)
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="ROLE=TITLE",
    help="The CSV's column of instance, algorithm, objective or best_known, as in objective=score.",
)
@click.option(
    "--sheet", multiple=True, metavar="NAME", help="A workbook's sheet, or best_known=NAME."
)
@_options.figure_size
@_options.font_size
@_options.output("out", metavar="FOLDER", help="By default the study's folder, or the CSV's.")
def command(source: str, columns: tuple[str, ...], sheet: tuple[str, ...], **options: Any) -> None:
    """Compare the runs of a study, or of a spreadsheet of instance,algorithm,objective.

    Prints a summary, and writes report.html, report.tex, tables and figures. Needs the extra
    'study'.
    """
    from ttpsolve.experiments import report

    sheets = _options.sheets(sheet, ["results", "best_known"])
    written = report(source, sheet=sheets, columns=_options.name_values(columns), **options)
    click.echo(f"{written.summary}\n\nWrote {click.format_filename(written.path)}")
