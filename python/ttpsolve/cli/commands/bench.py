import contextlib
import re
import sys
from pathlib import Path
from typing import Any

import click

from ttpsolve._solving.clock import Clock
from ttpsolve.cli import _options
from ttpsolve.cli._messages import note
from ttpsolve.cli._progress import progress_bar
from ttpsolve.cli._signals import StopSignals
from ttpsolve.experiments import Command, Function, Run, Variant, bench


@click.command("bench")
@click.argument("instances", metavar="INSTANCE...", nargs=-1, required=True)
@click.option(
    "-a",
    "--algorithm",
    "specs",
    multiple=True,
    metavar="[LABEL=]NAME[:KEY=VALUE,...]",
    help="A solver, with parameters, tour and packing, as in 'near=ls:tour=nearest'.",
)
@click.option(
    "--command",
    "commands",
    multiple=True,
    metavar="LABEL=TEMPLATE",
    help="Your program, as in 'mine=./mine {instance} {output} {seed} {time_limit}'.",
)
@click.option(
    "--file",
    "files",
    multiple=True,
    metavar="[PLACE=]SOURCE",
    help="A file or folder to copy into each program's working folder, as in "
    "'data/{name}.ttp={instance}'. 'out/=' makes an empty folder.",
)
@click.option(
    "--function",
    "functions",
    multiple=True,
    metavar="LABEL=MODULE:NAME",
    help="Your Python function of (instance, seed, time_limit), which returns a Solution.",
)
@click.option(
    "--harmless-edit",
    multiple=True,
    metavar="LABEL",
    help="Resume although your algorithm was edited, since the edit cannot affect its results.",
)
@click.option(
    "--runs",
    type=click.IntRange(min=1),
    required=True,
    metavar="N",
    help="Of each, with seeds 1 to N.",
)
@click.option("-t", "--time-limit", type=_options.SECONDS, help="For each run.")
@click.option(
    "--grace",
    type=_options.SECONDS,
    help="How long your algorithm may overstay. By default a tenth of the limit, and at least 5 s.",
)
@_options.iterations
@_options.output("folder", required=True, metavar="FOLDER", help="Created, or resumed.")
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
@click.option(
    "--fronts", is_flag=True, help="Compare fronts by their hypervolume. Ours is '-a front'."
)
@_options.reference
@click.option(
    "--max-solutions",
    type=click.IntRange(min=2),
    metavar="N",
    help="The most that count in a front: 100, or what GECCO 2019 allows.",
)
@_options.lkh
@_options.quiet
def command(
    instances: tuple[str, ...],
    specs: tuple[str, ...],
    commands: tuple[str, ...],
    files: tuple[str, ...],
    functions: tuple[str, ...],
    quiet: bool,
    **options: Any,
) -> int:
    """Run algorithms many times on many instances. The same command again resumes.

    An INSTANCE is a file, a benchmark name, a folder, a pattern or a set such as competition.
    """
    if files and not commands:
        raise click.UsageError("--file is for the programs of --command")
    given = _options.name_values(one if "=" in one else f"{Path(one).name}={one}" for one in files)
    algorithms: list[Variant | Command | Function] = [
        *map(_parse_variant, specs),
        *(
            Command(template, label=label, files=given)
            for label, template in map(_labelled, commands)
        ),
        *(Function(origin, label=label) for label, origin in map(_labelled, functions)),
    ]
    if not algorithms:
        raise click.UsageError("a study needs an algorithm: give -a, --command or --function")
    layout = "{n_fmt}/{total_fmt} runs |{bar}| {elapsed}<{remaining} left"
    with StopSignals() as signals, contextlib.ExitStack() as cleanup:
        bar, clock = None, Clock()

        def watch(run: Run | None, done: int, total: int) -> bool:
            nonlocal bar
            if bar is None:  # Until now nothing could be lost, and a signal ended the command.
                signals.listen()
                clock.restart()
                bar = cleanup.enter_context(progress_bar(total, layout, quiet=quiet))
            if run:
                with contextlib.suppress(OSError):
                    bar.update()
                what = f"{run.algorithm} on {run.instance}, seed {run.seed}"
                if run.error:
                    note(f"failed: {what}: {run.error}")
                elif not quiet and not sys.stderr.isatty():
                    left = clock.elapsed() / done * (total - done)
                    note(f"{done}/{total} {what}: {run.objective:.2f} ({left:.0f} s left)")
            return bool(signals.received)

        runs = bench(instances, algorithms, callback=watch, **options)

    failed = sum(bool(run.error) for run in runs)
    folder = click.format_filename(options["folder"])
    if not quiet:
        click.echo(
            f"{len(runs) - failed} runs finished, {failed} failed; see 'ttpsolve report {folder}'"
        )
    return signals.exit_status or (1 if failed else 0)


def _labelled(spec: str) -> tuple[str, str]:
    """The label may be left out, and the rest may hold = too."""
    label, equals, rest = spec.partition("=")
    return (label.strip(), rest) if equals and not re.search(r"\{|\s-", label) else ("", spec)


def _parse_variant(spec: str) -> Variant:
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
