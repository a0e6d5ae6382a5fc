import os
from typing import Any

import click

from ttpsolve import (
    InputError,
    _core,
    evaluate,
    read_solution,
    solve,
)
from ttpsolve._io.saver import check_result_path
from ttpsolve._io.solutions import solution_kind
from ttpsolve._model import checks
from ttpsolve._solving.clock import default_time_limit
from ttpsolve._solving.solve import check_options, had_no_time, saving
from ttpsolve.catalogue._batch import Batch
from ttpsolve.catalogue._lookup import InstanceRef
from ttpsolve.catalogue._submission import best_solution, solution_files, solution_key
from ttpsolve.cli import _options
from ttpsolve.cli._best_known import compare_objective
from ttpsolve.cli._searches import Searches
from ttpsolve.cli._summary import show_result, this_run

_NAMES = ", ".join(row[0] for row in _core.algorithms())


@click.command("solve")
@_options.instances
@click.option("-a", "--algorithm", default="auto", metavar="NAME", help=f"One of {_NAMES}.")
@_options.time_limit
@_options.iterations
@click.option("--target", type=float, metavar="OBJECTIVE", help="Stop once this is reached.")
@_options.seed
@_options.threads
@click.option(
    "--initial",
    metavar="FILE_OR_FOLDER",
    help="Start from this solution, or from each instance's best in this folder.",
)
@click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    help="A parameter of the algorithm; see 'ttpsolve algorithms'.",
)
@click.option(
    "--tour",
    default="lk",
    metavar="NAME",
    help="How tours are built: lk (the default), lkh, nearest, grasp, graspK (one of the K "
    "nearest cities; grasp is grasp3) or random.",
)
@click.option("--packing", metavar="NAME", help=f"The initial packing: {_options.PACKINGS}.")
@_options.lkh
@_options.output(
    "output",
    metavar="FILE_OR_FOLDER",
    help="A folder, by default this one, gets INSTANCE.ALGORITHM.TIME for each instance.",
)
@_options.keep_best
@_options.as_json
@_options.quiet
def command(
    words: tuple[str, ...],
    time_limit: float | None,
    initial: str | None,
    settings: tuple[str, ...],
    output: str | None,
    keep_best: bool,
    as_json: bool,
    quiet: bool,
    **options: Any,
) -> int:
    """Solve instances and write the solutions.

    An INSTANCE is a file, a benchmark name, or - for standard input. A folder, a pattern such as
    'a280_*_01' or a set such as competition stands for several.
    """
    options["parameters"] = _options.numbers(_options.name_values(settings))
    options["seed"] = checks.seed(options["seed"])
    if initial == words[0] == "-":
        raise InputError("standard input can hold the instance or the solution, not both")
    is_folder = output is None or output.endswith(("/", os.sep)) or os.path.isdir(output)
    batch = Batch(words, output or "", is_folder and output != "-")
    # On the first of many nights, the folder of the starts is the output, and is yet to be made.
    starts = None
    if initial is not None and (os.path.isdir(initial) or batch.writes_into(initial)):
        starts, initial = initial, None
    if initial not in (None, "-") and not os.path.exists(initial or ""):
        hint = "; to make a folder, end -o with /" if initial == output else ""
        raise InputError(f"{initial}: No such file or folder{hint}")
    if batch.is_several:
        if initial is not None:
            raise InputError(f"{initial}: for several instances, --initial must be a folder")
        check_options(options)
    searches = Searches(keep_best, as_json, quiet)

    def work(source: InstanceRef) -> None:
        path = batch.solution_path(source, options["algorithm"])
        check_result_path(path, keep_best, source.path)
        if leaves_one_file := keep_best and batch.has_folder:
            batch.claim(source, f"the solution of {solution_key(source)}")
        with searches.listening() as signals:
            if all(os.path.isfile(one) for one in (source.path, initial) if one is not None):
                signals.listen()  # Waiting on a pipe or for a map must stay interruptible.
            instance = source.load()
            start = None if initial is None else read_solution(initial, instance)
            if starts is not None:
                start = best_solution(solution_files(starts, source), instance, searches.tell)
                if start is None and not quiet:
                    searches.tell("note", f"{starts} has no solution to start from")
            signals.listen()
            kind = solution_kind(instance)
            saver = searches.saver(kind, {path: kind.format}, batch.copies_folder)
            limit = time_limit
            if limit is None and options["iterations"] is None:
                limit = default_time_limit(instance, options["algorithm"])
            seconds = limit and searches.clock.left_for_solve(limit, instance)
            what = (
                f"{instance.num_cities} cities, {instance.num_items} items; {options['algorithm']}"
            )
            with saver, searches.watching(what, limit, seconds, options) as watch:
                result = solve(
                    instance,
                    time_limit=seconds,
                    initial=start,
                    callback=saving(saver, watch),
                    **options,
                )
                saved = saver.finish(result.solution)
            if leaves_one_file:
                saved = saver.leave_best(saved, solution_files(output or "", source))

        if as_json or not quiet:
            curves = ("history", "diversity", "packing_diversity") if as_json else ()
            is_own = saved is result.solution
            score = result.evaluation if is_own else evaluate(instance, saved)
            show_result(
                instance,
                score,
                as_json,
                to_stderr=saver.has_stream,
                **({} if is_own else this_run(result.objective, as_json)),
                algorithm=result.algorithm,
                seed=result.seed,
                runtime=round(searches.clock.elapsed(), 3),
                search_time=round(result.runtime, 3),
                time_limit=limit,
                iterations=result.iterations,
                stop_reason="signal" if signals.received else result.stop_reason,
                proven=result.proven,
                output=saver.paths[0],
                **({"kept": saver.copies} if saver.copies and as_json else {}),
                **({"instance": source.name} if batch.is_several else {}),
                **compare_objective(instance, score.objective, as_json),
                **{name: getattr(result, name) for name in curves},
            )
        if had_no_time(result):
            searches.warn_of_no_time()
        if result.stop_reason == "memory":
            searches.tell(
                "error", f"out of memory; the best solution so far is in {saver.paths[0]}"
            )

    return searches.run(batch, work)
