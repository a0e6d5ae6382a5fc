import contextlib
import os
from typing import Any

import click

from ttpsolve import InputError, Progress, _checks, _core, read, read_solution, solve
from ttpsolve.cli import _options
from ttpsolve.cli._console import SearchDisplay, note, show_result
from ttpsolve.cli._saver import Saver
from ttpsolve.cli._signals import StopSignals

_NAMES = ", ".join(row[0] for row in _core.algorithms())


@click.command("solve")
@_options.instance
@click.option("-a", "--algorithm", default="auto", metavar="NAME", help=f"One of {_NAMES}.")
@_options.time_limit
@_options.iterations
@click.option("--target", type=float, metavar="OBJECTIVE", help="Stop once this is reached.")
@_options.seed
@_options.threads
@click.option("--initial", metavar="SOLUTION", help="Start from this; the result is never worse.")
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
    help="How tours are built: lk (the default), lkh, nearest, grasp or random.",
)
@click.option("--packing", metavar="NAME", help=f"The initial packing: {_options.PACKINGS}.")
@_options.lkh
@click.option(
    "-o", "--output", metavar="FILE", help="By default, INSTANCE.ALGORITHM.TIME in this folder."
)
@_options.as_json
@_options.quiet
def command(
    instance_path: str,
    time_limit: float | None,
    initial: str | None,
    settings: tuple[str, ...],
    output: str | None,
    as_json: bool,
    quiet: bool,
    **options: Any,
) -> int:
    """Solve an instance and write the solution. INSTANCE may be - for standard input."""
    parameters = _options.numbers(_options.name_values(settings))
    options["seed"] = _checks.seed(options["seed"])
    if initial == instance_path == "-":
        raise InputError("standard input can hold the instance or the solution, not both")
    saver = Saver(output, instance_path, options["algorithm"].replace(os.sep, "_"))

    with StopSignals() as signals, contextlib.ExitStack() as cleanup:
        if all(os.path.isfile(path) for path in (instance_path, initial) if path):
            signals.listen()  # Waiting on a pipe must stay interruptible.
        instance = read(instance_path)
        start = None if initial is None else read_solution(initial, instance)
        signals.listen()
        if time_limit is None and options["iterations"] is None:
            time_limit = _options.default_time_limit(instance, options["algorithm"])
        seconds = time_limit and _options.seconds_left(time_limit, 2e-7 * instance.num_items)
        display: SearchDisplay | None = None

        def watch(progress: Progress) -> bool:
            nonlocal display
            saver.update(progress)
            if display is None:  # Only now have all options been accepted.
                if not quiet:
                    limit = f"time limit {time_limit:g} s" if time_limit else "no time limit"
                    note(
                        f"{instance.num_cities} cities, {instance.num_items} items; "
                        f"{options['algorithm']}, seed {options['seed']}, {limit}"
                    )
                display = SearchDisplay(seconds, options["iterations"], quiet)
                cleanup.callback(display.close)
            display.update(progress)
            return bool(signals.received)

        try:
            result = solve(
                instance,
                time_limit=seconds,
                initial=start,
                parameters=parameters,
                callback=watch,
                **options,
            )
        except BaseException:
            saver.flush()
            raise
        cleanup.close()
        saver.finish(result.solution)

    if as_json or not quiet:
        show_result(
            result.evaluation,
            as_json,
            to_stderr=saver.is_stream,
            algorithm=result.algorithm,
            seed=result.seed,
            runtime=round(_options.seconds_used(), 3),
            search_time=round(result.runtime, 3),
            time_limit=time_limit,
            iterations=result.iterations,
            stop_reason="signal" if signals.received else result.stop_reason,
            proven=result.proven,
            output=saver.path,
            **({"history": result.history, "diversity": result.diversity} if as_json else {}),
        )
    if result.stop_reason == "memory":
        note(f"ttpsolve: error: out of memory; the best solution so far is in {saver.path}")
    return signals.exit_status or (2 if saver.fell_back or result.stop_reason == "memory" else 0)
