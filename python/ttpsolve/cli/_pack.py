import click

from ttpsolve import _checks, evaluate, parts, read, read_tour
from ttpsolve.cli import _options
from ttpsolve.cli._console import show_result
from ttpsolve.cli._saver import Saver


@click.command("pack")
@_options.instance
@click.argument("tour_path", metavar="TOUR")
@click.option(
    "--packing", default="price", show_default=True, metavar="NAME", help=f"{_options.PACKINGS}."
)
@_options.seed
@click.option(
    "-o", "--output", metavar="FILE", help="By default, INSTANCE.pack.TIME in this folder."
)
@_options.as_json
@_options.quiet
def command(
    instance_path: str,
    tour_path: str,
    packing: str,
    seed: int | None,
    output: str | None,
    as_json: bool,
    quiet: bool,
) -> int:
    """Pack a fixed tour, from a solution file or a TSPLIB .tour file."""
    saver = Saver(output, instance_path, "pack")
    seed = _checks.seed(seed)
    instance = read(instance_path)
    solution = parts.pack(instance, read_tour(tour_path, instance), packing, seed=seed)
    saver.finish(solution)
    if as_json or not quiet:
        show_result(
            evaluate(instance, solution),
            as_json,
            to_stderr=saver.is_stream,
            packing=packing,
            seed=seed,
            proven=packing == "exact",
            output=saver.path,
        )
    return 2 if saver.fell_back else 0
