import contextlib
import json

import click

from ttpsolve import _extras, front, read, write_front
from ttpsolve._files import check_output
from ttpsolve._front import front_paths
from ttpsolve.cli import _options
from ttpsolve.cli._console import progress_bar
from ttpsolve.cli._signals import StopSignals


@click.command("front")
@_options.instance
@click.option(
    "-o",
    "--output",
    "prefix",
    required=True,
    metavar="PREFIX",
    help="Writes PREFIX.x and PREFIX.f.",
)
@_options.time_limit
@_options.seed
@_options.threads
@click.option(
    "--max-solutions",
    type=click.IntRange(min=2),
    default=100,
    show_default=True,
    metavar="N",
    help="The most to keep.",
)
@click.option("--plot", "picture", metavar="FILE", help="Also draw the front: PNG, SVG or PDF.")
@_options.as_json
@_options.quiet
def command(
    instance_path: str,
    prefix: str,
    time_limit: float | None,
    seed: int | None,
    threads: int | None,
    max_solutions: int,
    picture: str | None,
    as_json: bool,
    quiet: bool,
) -> int:
    """Find the trade-off between time and profit, in the format of GECCO 2019."""
    for path in front_paths(prefix):
        check_output(path, instance_path)
    if picture is not None:
        _extras.require("plot")
        from ttpsolve.plotting import _figures

        _figures.check_picture(picture, instance_path)
    instance = read(instance_path)
    limit = time_limit or _options.default_time_limit(instance)
    ending = 1e-7 * max_solutions * instance.num_cities + (0.3 if picture else 0)

    layout = "{percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    with (
        StopSignals() as signals,
        contextlib.closing(progress_bar(limit, layout, quiet=quiet)) as bar,
    ):
        signals.listen()

        def watch() -> bool:
            with contextlib.suppress(OSError):
                bar.update(min(limit, _options.seconds_used()) - bar.n)
            return bool(signals.received)

        found = front(
            instance,
            time_limit=_options.seconds_left(limit, ending),
            seed=seed,
            threads=threads,
            max_solutions=max_solutions,
            callback=watch,
        )
        write_front(prefix, found)
    if picture is not None:
        _figures.save_front(picture, found)

    count = len(found.solutions)
    if as_json:
        points = [[score.time, score.profit] for score in found.evaluations]
        click.echo(
            json.dumps(
                {
                    "solutions": count,
                    "exact": found.exact,
                    "seed": found.seed,
                    "output": prefix,
                    "points": points,
                }
            )
        )
    elif not quiet:
        how = "exact" if found.exact else f"seed {found.seed}"
        click.echo(f"{count} solutions ({how}) in {click.format_filename(prefix)}.x and .f")
    return signals.exit_status
