import click

from ttpsolve import _extras


@click.command("report")
@click.argument("source", metavar="FOLDER_OR_CSV")
@click.option("--best-known", metavar="CSV", help="Rows of instance and value, for the gaps.")
@click.option("--holm", is_flag=True, help="Correct each instance's tests by Holm's method.")
@click.option(
    "--alpha", type=float, default=0.05, show_default=True, help="The significance level."
)
@click.option("-o", "--out", metavar="FOLDER", help="By default the study's folder, or the CSV's.")
def command(source: str, best_known: str | None, holm: bool, alpha: float, out: str | None) -> None:
    """Compare the runs of a study, or of a CSV of instance,algorithm,objective.

    Prints a summary, and writes report.html and the tables. Needs the extra 'study'.
    """
    _extras.require("study")
    from ttpsolve.experiments import report

    written = report(source, best_known=best_known, holm=holm, alpha=alpha, out=out)
    click.echo(f"{written.summary}\n\nWrote {click.format_filename(written.path)}")
