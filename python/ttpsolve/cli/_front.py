import contextlib
import json
import math
import os
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import click

from ttpsolve import Front, InputError, Instance, _extras, front
from ttpsolve._files import check_output
from ttpsolve._front import front_paths
from ttpsolve.cli import _options
from ttpsolve.cli._batch import Batch
from ttpsolve.cli._console import progress_bar
from ttpsolve.cli._result_files import FrontFiles
from ttpsolve.cli._saver import Saver
from ttpsolve.cli._signals import StopSignals
from ttpsolve.cli._standing import front_standing, gecco_problem

if TYPE_CHECKING:
    from ttpsolve.catalogue._sources import Source

_MOST_SOLUTIONS = 100


@click.command("front")
@_options.instances
@_options.output(
    "output",
    required=True,
    metavar="PREFIX_OR_FOLDER",
    help="Writes PREFIX.x and PREFIX.f. A folder (several instances) gets TEAM_PROBLEM.x and .f.",
)
@click.option("--team", metavar="NAME", help="Makes the output a folder. By default, ttpsolve.")
@_options.time_limit
@_options.seed
@_options.threads
@click.option(
    "--max-solutions",
    type=click.IntRange(min=2),
    metavar="N",
    help=f"The most to keep: {_MOST_SOLUTIONS}, or in a folder what GECCO 2019 allows.",
)
@_options.reference
@click.option("--plot", "picture", metavar="FILE", help="Also draw the front: PNG, SVG or PDF.")
@_options.keep_best
@_options.as_json
@_options.quiet
def command(words: tuple[str, ...], output: str, team: str | None, **settings: Any) -> int:
    """Find the trade-off between time and profit, in the format of GECCO 2019.

    An INSTANCE is as for 'solve', and may stand for several.
    """
    job = _Job(**settings)
    if team is not None and os.path.basename(team) != team:
        raise InputError(f"the team's name, {team!r}, must fit in a file's name")
    # A PREFIX may well be the name of a folder too.
    is_folder = team is not None or output.endswith(("/", os.sep))
    batch = Batch(words, output, is_folder)
    if job.picture is not None:
        if batch.is_several:
            raise InputError("--plot draws one front; 'ttpsolve plot' draws each saved one")
        _extras.require("plot")
    taken: set[str] = set()

    def work(source: "Source") -> int:
        if batch.folder is None:
            _check_prefix(output, source)
            return job.run(source, source.load(), output)
        instance = source.load()
        problem, rules = _competition_rules(instance, source.name, job)
        prefix = os.path.join(output, f"{team or 'ttpsolve'}_{problem}")
        if prefix in taken:
            raise InputError(f"{source.file_name}: another instance has just written {prefix}.x")
        taken.add(prefix)
        _check_prefix(prefix, source)
        return rules.run(source, instance, prefix)

    return batch.run(work, job.as_json, job.quiet)


def _check_prefix(prefix: str, source: "Source") -> None:
    for path in front_paths(prefix):
        check_output(path, source.path)


def _competition_rules(instance: Instance, name: str, job: "_Job") -> tuple[str, "_Job"]:
    """GECCO 2019's name for a problem, as in a280-n279, and the job under its limit and measure."""
    if (problem := gecco_problem(instance)) is None:
        return name.removesuffix(".txt"), job
    name, box = problem
    return "-".join(name.split("_")[:2]), replace(
        job, max_solutions=job.max_solutions or box.solutions, default_reference=(box.nadir_time, 0)
    )


@dataclass(frozen=True)
class _Job:
    """What the command line asks for on each instance."""

    time_limit: float | None
    seed: int | None
    threads: int | None
    max_solutions: int | None
    reference: tuple[float, float] | None
    picture: str | None
    keep_best: bool
    as_json: bool
    quiet: bool
    default_reference: tuple[float, float] | None = None

    @property
    def chosen_for(self) -> tuple[float, float] | None:
        return self.reference or self.default_reference

    def run(self, source: "Source", instance: Instance, prefix: str) -> int:
        if self.picture is not None:
            from ttpsolve.plotting import _figures, _style

            _figures.check_picture(self.picture, source.path)
        with StopSignals() as signals:
            signals.listen()
            files = FrontFiles(instance, self.chosen_for)
            saver = Saver(prefix, files, keep_best=self.keep_best, quiet=self.quiet)
            try:
                found = self._search(instance, saver, signals)
            except BaseException:
                saver.abandon()
                raise
            saver.finish(found)
        if self.picture is not None:
            _figures.save_front(self.picture, found, _style.Style())

        standing, line = front_standing(instance, found, self.reference)
        if self.as_json:
            fields = {
                "instance": source.name,
                "solutions": len(found.solutions),
                "exact": found.exact,
                "seed": found.seed,
                "output": saver.path,
                "points": [[score.time, score.profit] for score in found.evaluations],
            }
            click.echo(json.dumps(fields | standing | ({"kept": saver.kept} if saver.kept else {})))
        elif not self.quiet:
            how = "exact" if found.exact else f"seed {found.seed}"
            names = f"{click.format_filename(saver.path)}.x and .f"
            click.echo(f"{len(found.solutions)} solutions ({how}) in {names}\n{line}")
        return signals.exit_status or (2 if saver.fell_back else 0)

    def _search(self, instance: Instance, saver: Saver[Front], signals: StopSignals) -> Front:
        most = self.max_solutions or _MOST_SOLUTIONS
        limit = self.time_limit or _options.default_time_limit(instance)
        ending = 1e-7 * most * instance.num_cities + (0.3 if self.picture else 0)
        least = (
            limit / 2 if self.picture else 0
        )  # Loading matplotlib can take all of a short limit.
        layout = "{percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
        with contextlib.closing(progress_bar(limit, layout, quiet=self.quiet)) as bar:

            def watch() -> bool:
                with contextlib.suppress(OSError):
                    bar.update(min(limit, _options.seconds_used()) - bar.n)
                return bool(signals.received)

            return front(
                instance,
                time_limit=max(least, _options.seconds_left(limit, ending)),
                seed=self.seed,
                threads=self.threads,
                max_solutions=most,
                reference=self.chosen_for,
                callback=watch,
                on_change=lambda found: saver.update(found, math.inf, has_searched=True),
            )
