import click

from ttpsolve import _checks, evaluate, parts, read_tour
from ttpsolve.cli import _options
from ttpsolve.cli._console import show_result
from ttpsolve.cli._saver import Saver, competition_name
from ttpsolve.cli._standing import objective_standing


@click.command("pack")
@_options.instance
@click.argument("tour_path", metavar="TOUR")
@click.option(
    "--packing", default="price", show_default=True, metavar="NAME", help=f"{_options.PACKINGS}."
)
@_options.seed
@_options.output("output", metavar="FILE", help="By default, INSTANCE.pack.TIME in this folder.")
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
    from ttpsolve.catalogue._sources import find_source

    source = find_source(instance_path)
    path = competition_name("", source.file_name, "pack") if output is None else output
    saver = Saver(path, source.path)
    seed = _checks.seed(seed)
    instance = source.load()
    solution = parts.pack(instance, read_tour(tour_path, instance), packing, seed=seed)
    saver.finish(solution)
    if as_json or not quiet:
        score = evaluate(instance, solution)
        show_result(
            score,
            as_json,
            to_stderr=saver.is_stream,
            packing=packing,
            seed=seed,
            proven=packing == "exact",
            output=saver.path,
            **objective_standing(instance, score.objective, as_json),
        )
    return 2 if saver.fell_back else 0
