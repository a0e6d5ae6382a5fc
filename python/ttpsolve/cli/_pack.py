import click

from ttpsolve import _checks, _core, evaluate, parts, read_tour
from ttpsolve._instance import native
from ttpsolve.cli import _options
from ttpsolve.cli._console import show_result
from ttpsolve.cli._result_files import SolutionFile
from ttpsolve.cli._saver import Saver, check_solution_output, competition_name
from ttpsolve.cli._standing import objective_standing


@click.command("pack")
@_options.instance
@click.argument("tour_path", metavar="TOUR")
@click.option(
    "--packing", default="price", show_default=True, metavar="NAME", help=f"{_options.PACKINGS}."
)
@_options.seed
@_options.output("output", metavar="FILE", help="By default, INSTANCE.pack.TIME in this folder.")
@_options.keep_best
@_options.as_json
@_options.quiet
def command(
    instance_path: str,
    tour_path: str,
    packing: str,
    seed: int | None,
    output: str | None,
    keep_best: bool,
    as_json: bool,
    quiet: bool,
) -> int:
    """Pack a fixed tour, from a solution, a front, or a TSPLIB or Concorde tour file."""
    from ttpsolve.catalogue._sources import find_source

    source = find_source(instance_path)
    path = competition_name("", source.file_name, "pack") if output is None else output
    check_solution_output(path, source.path, keep_best)
    seed = _checks.seed(seed)
    instance = source.load()
    solution = parts.pack(instance, read_tour(tour_path, instance), packing, seed=seed)
    saver = Saver(path, SolutionFile(instance), keep_best=keep_best, quiet=quiet)
    saver.finish(solution)
    if as_json or not quiet:
        score = evaluate(instance, solution)
        show_result(
            score,
            as_json,
            to_stderr=saver.is_stream,
            packing=packing,
            seed=seed,
            proven=packing == "exact" and _core.can_prove(native(instance), score.objective),
            output=saver.path,
            **({"kept": saver.kept} if saver.kept and as_json else {}),
            **objective_standing(instance, score.objective, as_json),
        )
    return 2 if saver.fell_back else 0
