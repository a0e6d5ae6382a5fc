import os

import click

from ttpsolve import read_front, read_solution
from ttpsolve._io.fronts import read_front_points
from ttpsolve._io.output import write_keeping
from ttpsolve._model.instance import digest_of
from ttpsolve._package import extras
from ttpsolve.catalogue._identify import identify
from ttpsolve.catalogue._lookup import find_instance
from ttpsolve.cli import _options
from ttpsolve.cli._messages import note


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
    kind = _figures.check_picture(output, instance_path, solution_path)
    source = find_instance(instance_path)
    instance = source.load()
    title = entry.name if (entry := identify(instance)) else source.name
    prefix, ending = os.path.splitext(solution_path)
    if not os.path.isfile(solution_path) and any(
        os.path.isfile(f"{solution_path}.{e}") for e in "xf"
    ):
        prefix, ending = solution_path, ".f"
    if ending == ".f":
        has_solutions = os.path.exists(f"{prefix}.x")
        whole = (
            read_front(prefix, instance)
            if has_solutions
            else read_front_points(f"{prefix}.f", instance)
        )
        picture = _figures.draw_front(title, whole, style, kind)
    else:
        front = read_front(prefix, instance) if ending == ".x" else None
        shown = front if front and len(front) > 1 else None
        solution = read_solution(solution_path, instance)
        picture = _figures.draw_solution(title, instance, solution, shown, style, kind)
    task = f"plot {digest_of(instance)}"
    write_keeping(output, picture, lambda _, text: note(f"note: {text}"), task)
