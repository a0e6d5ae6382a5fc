import contextlib
import sys
from typing import TYPE_CHECKING, Any

import click

from ttpsolve.cli import _options
from ttpsolve.cli._console import note, progress_bar
from ttpsolve.cli._signals import StopSignals

if TYPE_CHECKING:
    from ttpsolve.experiments import Variant


@click.command("bench")
@click.argument("instances", metavar="INSTANCE_OR_FOLDER...", nargs=-1, required=True)
@click.option(
    "-a",
    "--algorithm",
    "specs",
    multiple=True,
    required=True,
    metavar="[LABEL=]NAME[:KEY=VALUE,...]",
    help="A solver, with parameters, tour and packing, as in 'near=ls:tour=nearest'.",
)
@click.option(
    "--runs",
    type=click.IntRange(min=1),
    required=True,
    metavar="N",
    help="Of each, with seeds 1 to N.",
)
@click.option("-t", "--time-limit", type=_options.SECONDS, help="For each run.")
@_options.iterations
@click.option("--out", "folder", required=True, metavar="FOLDER", help="Created, or resumed.")
@click.option(
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help="Runs at a time. By default, as many as the cores allow.",
)
@click.option(
    "--threads",
    type=click.IntRange(1, 1024),
    default=1,
    show_default=True,
    metavar="N",
    help="For each run.",
)
@click.option(
    "--scheduler", metavar="ADDRESS", help="Run on a Dask cluster. Needs the extra 'cluster'."
)
@_options.lkh
@_options.quiet
def command(instances: tuple[str, ...], specs: tuple[str, ...], quiet: bool, **options: Any) -> int:
    """Run algorithms many times on many instances. The same command again resumes."""
    from ttpsolve.experiments import Run, bench

    variants = [_parse_variant(spec) for spec in specs]
    layout = "{n_fmt}/{total_fmt} runs |{bar}| {elapsed}<{remaining} left"
    with StopSignals() as signals, contextlib.ExitStack() as cleanup:
        signals.listen()
        bar = None

        def watch(run: Run | None, done: int, total: int) -> bool:
            nonlocal bar
            if bar is None:
                bar = cleanup.enter_context(progress_bar(total, layout, quiet=quiet))
            if run:
                bar.update()
                what = f"{run.algorithm} on {run.instance}, seed {run.seed}"
                if run.error:
                    note(f"failed: {what}: {run.error}")
                elif not quiet and not sys.stderr.isatty():
                    left = _options.seconds_used() / done * (total - done)
                    note(f"{done}/{total} {what}: {run.objective:.2f} ({left:.0f} s left)")
            return bool(signals.received)

        runs = bench(instances, variants, callback=watch, **options)

    failed = sum(bool(run.error) for run in runs)
    folder = click.format_filename(options["folder"])
    if not quiet:
        click.echo(
            f"{len(runs) - failed} runs finished, {failed} failed; see 'ttpsolve report {folder}'"
        )
    return signals.exit_status or (1 if failed else 0)


def _parse_variant(spec: str) -> "Variant":
    from ttpsolve.experiments import Variant

    head, _, tail = spec.partition(":")
    label, _, algorithm = head.rpartition("=")
    settings = _options.name_values(tail.split(",") if tail else [])
    tour, packing = settings.pop("tour", "lk"), settings.pop("packing", None)
    return Variant(
        algorithm,
        label=label or spec,
        parameters=_options.numbers(settings),
        tour=tour,
        packing=packing,
    )
