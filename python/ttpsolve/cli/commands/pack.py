import click

from ttpsolve import _core, evaluate, parts, read_tour
from ttpsolve._io.saver import check_result_path
from ttpsolve._io.solutions import solution_kind
from ttpsolve._model import checks
from ttpsolve._model.instance import native
from ttpsolve.catalogue._lookup import find_instance
from ttpsolve.catalogue._submission import competition_name
from ttpsolve.cli import _options
from ttpsolve.cli._best_known import compare_objective
from ttpsolve.cli._searches import Searches
from ttpsolve.cli._summary import show_result, this_run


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
    source = find_instance(instance_path)
    path = competition_name(source, "pack") if output is None else output
    check_result_path(path, keep_best, source.path)
    seed = checks.seed(seed)
    instance = source.load()
    solution = parts.pack(instance, read_tour(tour_path, instance), packing, seed=seed)
    searches = Searches(keep_best, as_json, quiet)
    kind = solution_kind(instance)
    saver = searches.saver(kind, {path: kind.format})
    with searches.errors_last():
        saved = saver.finish(solution)
        if as_json or not quiet:
            score, own = evaluate(instance, saved), evaluate(instance, solution)
            is_exact = packing == "exact" and saved is solution
            show_result(
                instance,
                score,
                as_json,
                to_stderr=saver.has_stream,
                **({} if saved is solution else this_run(own.objective, as_json)),
                packing=packing,
                seed=seed,
                proven=is_exact and _core.can_prove(native(instance), score.objective),
                output=saver.paths[0],
                **({"kept": saver.copies} if saver.copies and as_json else {}),
                **compare_objective(instance, score.objective, as_json),
            )
    return searches.status
