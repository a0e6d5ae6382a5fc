import contextlib
import json
import os
from typing import Any

import click

from ttpsolve import InputError, front
from ttpsolve._io.fronts import FRONT_ENDINGS, front_kind
from ttpsolve._io.result_format import Format
from ttpsolve._io.saver import check_result_path
from ttpsolve._package import extras
from ttpsolve._solving.clock import default_time_limit
from ttpsolve.catalogue._batch import Batch
from ttpsolve.catalogue._gecco import USUAL_SOLUTIONS, check_team, gecco_box, most_solutions
from ttpsolve.catalogue._lookup import InstanceRef
from ttpsolve.cli import _options
from ttpsolve.cli._best_known import compare_front
from ttpsolve.cli._progress import progress_bar
from ttpsolve.cli._searches import Searches

_LEAST_SECONDS = 0.05  # A shorter search hardly gets beyond its first tour.


@click.command("front")
@_options.instances
@_options.output(
    "output",
    required=True,
    metavar="PREFIX_OR_FOLDER",
    help="Writes PREFIX.x and PREFIX.f. A folder (several instances) gets TEAM_PROBLEM.x and .f.",
)
@click.option(
    "--team",
    metavar="NAME",
    help="Without underscores. It makes the output a folder. By default, ttpsolve.",
)
@_options.time_limit
@_options.seed
@_options.threads
@click.option(
    "--max-solutions",
    type=click.IntRange(min=2),
    metavar="N",
    help=f"The most to keep: {USUAL_SOLUTIONS}, or in a folder what GECCO 2019 allows.",
)
@_options.reference
@click.option("--plot", "picture", metavar="FILE", help="Also draw the front: PNG, SVG or PDF.")
@_options.keep_best
@_options.as_json
@_options.quiet
def command(
    words: tuple[str, ...],
    output: str,
    team: str | None,
    time_limit: float | None,
    max_solutions: int | None,
    reference: tuple[float, float] | None,
    picture: str | None,
    keep_best: bool,
    as_json: bool,
    quiet: bool,
    **options: Any,
) -> int:
    """Find the trade-off between time and profit, in the format of GECCO 2019.

    An INSTANCE is as for 'solve', and may stand for several.
    """
    if team is not None:
        check_team(team)
    # A PREFIX may be the name of a folder too, so only a final slash marks a folder.
    batch = Batch(words, output, is_folder=team is not None or output.endswith(("/", os.sep)))
    if picture is not None:
        if batch.is_several:
            raise InputError("--plot draws one front; 'ttpsolve plot' draws each saved one")
        extras.require("plot")
        from ttpsolve.plotting import _figures, _style
    searches = Searches(keep_best, as_json, quiet)

    def work(source: InstanceRef) -> None:
        instance = source.load()
        box = gecco_box(instance) if batch.has_folder else None
        most = max_solutions or most_solutions(box)
        aim = reference or (box.reference if box else None)
        prefix = batch.front_prefix(source, team or "ttpsolve", box)
        check_result_path(prefix, keep_best, source.path, endings=FRONT_ENDINGS)
        kind = front_kind(instance, aim)
        formats = {prefix: kind.format}
        if picture is not None:
            ending = _figures.check_picture(picture, source.path)
            if picture == prefix:
                raise InputError(f"{picture}: the front and its picture need different names")
            formats[picture] = Format(
                lambda one: [_figures.draw_front(source.name, one, _style.Style(), ending)]
            )
        saver = searches.saver(kind, formats, batch.copies_folder)
        limit = time_limit or default_time_limit(instance)

        layout = "{percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
        with searches.listening() as signals, progress_bar(limit, layout, quiet=quiet) as bar:

            def watch() -> bool:
                saver.offer(None, has_searched=False)
                with contextlib.suppress(OSError):
                    bar.update(min(limit, searches.clock.elapsed()) - bar.n)
                return bool(signals.received)

            signals.listen()
            seconds = searches.clock.left_for_front(limit, instance, most, bool(picture))
            with saver:
                found = front(
                    instance,
                    time_limit=seconds,
                    max_solutions=most,
                    reference=aim,
                    callback=watch,
                    on_change=saver.offer,
                    **options,
                )
                saved = saver.finish(found)

        comparison, line = compare_front(instance, saved, reference)
        if as_json:
            fields = {
                "instance": source.name,
                "solutions": len(saved),
                "exact": found.exact and saved.evaluations == found.evaluations,
                "seed": found.seed,
                "output": saver.paths[0],
                "points": [[score.time, score.profit] for score in saved.evaluations],
                **({"kept": saver.copies} if saver.copies else {}),
            }
            click.echo(json.dumps(fields | comparison))
        elif not quiet:
            how = "exact" if found.exact else f"seed {found.seed}"
            how = how if saved is found else "of an earlier run"
            names = f"{click.format_filename(saver.paths[0])}.x and .f"
            click.echo(f"{len(saved)} solutions ({how}) in {names}\n{line}")
        if seconds < _LEAST_SECONDS and seconds < limit / 2 and not found.exact:
            searches.warn_of_no_time()

    return searches.run(batch, work)
