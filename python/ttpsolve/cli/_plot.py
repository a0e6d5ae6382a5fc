import click

from ttpsolve import _extras, read, read_solution
from ttpsolve.cli import _options


@click.command("plot")
@_options.instance
@click.argument("solution_path", metavar="SOLUTION")
@click.option("-o", "--output", required=True, metavar="FILE", help="PNG, SVG or PDF.")
def command(instance_path: str, solution_path: str, output: str) -> None:
    """Draw a solution's tour, load and speed. Needs the extra 'plot'."""
    _extras.require("plot")
    from ttpsolve.plotting import _figures

    _figures.check_picture(output, instance_path, solution_path)
    instance = read(instance_path)
    _figures.save_solution(output, instance, read_solution(solution_path, instance))
