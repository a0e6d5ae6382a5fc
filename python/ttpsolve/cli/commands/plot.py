import os

import click

from ttpsolve import load, read_front, read_solution
from ttpsolve._package import extras
from ttpsolve.cli import _options


@click.command("plot")
@_options.instance
@click.argument("solution_path", metavar="SOLUTION_OR_FRONT")
@_options.output("output", required=True, metavar="FILE", help="PNG, SVG or PDF.")
@_options.figure_size
@_options.font_size
def command(
    instance_path: str,
    solution_path: str,
    output: str,
    figure_size: tuple[float, float] | None,
    font_size: float | None,
) -> None:
    """Draw a solution's tour, load and speed, or a saved front. Needs the extra 'plot'.

    A front's PREFIX or .f file gives the front alone, and its .x file adds the best tour.
    """
    extras.require("plot")
    from ttpsolve.plotting import _figures
    from ttpsolve.plotting._style import Style

    style = Style(figure_size, font_size)
    _figures.check_picture(output, instance_path, solution_path)
    instance = load(instance_path)
    prefix, ending = os.path.splitext(solution_path)
    if not os.path.isfile(solution_path) and os.path.isfile(f"{solution_path}.x"):
        prefix, ending = solution_path, ".f"
    front = read_front(prefix, instance) if ending in (".x", ".f") else None
    if front and ending == ".f":
        _figures.save_front(output, front, style)
    else:
        shown = front if front and len(front.solutions) > 1 else None
        solution = read_solution(solution_path, instance)
        _figures.save_solution(output, instance, solution, style, shown)
