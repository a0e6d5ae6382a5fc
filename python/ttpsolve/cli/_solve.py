import contextlib
import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import click

from ttpsolve import (
    InputError,
    Instance,
    Progress,
    Result,
    Solution,
    _checks,
    _core,
    read_solution,
    solve,
)
from ttpsolve._solve import check_options
from ttpsolve.cli import _options
from ttpsolve.cli._batch import Batch
from ttpsolve.cli._console import SearchDisplay, note, show_result
from ttpsolve.cli._result_files import SolutionFile
from ttpsolve.cli._saver import Saver, check_solution_output, competition_name
from ttpsolve.cli._signals import StopSignals
from ttpsolve.cli._standing import objective_standing

if TYPE_CHECKING:
    from ttpsolve.catalogue._sources import Source

_NAMES = ", ".join(row[0] for row in _core.algorithms())
_BEFORE_SEARCH = ("first", "initial", "packing")  # Steps that can come before any new tour.
_ENDING = 3e-7  # Seconds an item, to write the solution and to look up the best known value.


@click.command("solve")
@_options.instances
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
    options["seed"] = _checks.seed(options["seed"])
    if initial == words[0] == "-":
        raise InputError("standard input can hold the instance or the solution, not both")
    is_folder = output is None or output.endswith(("/", os.sep)) or os.path.isdir(output)
    batch = Batch(words, output, is_folder and output != "-")
    if keep_best and batch.folder is not None:
        raise InputError("--keep-best needs one instance and -o FILE")
    if batch.is_several:
        if initial is not None:
            raise InputError("--initial fits one instance, not several")
        check_options(options)
    job = _Job(options, time_limit, initial, keep_best, as_json, quiet, batch.is_several)

    def work(source: "Source") -> int:
        if batch.folder is None:
            return job.run(source, output or "")
        name = competition_name(batch.folder, source.file_name, options["algorithm"])
        return job.run(source, name)

    return batch.run(work, as_json, quiet)


@dataclass(frozen=True)
class _Job:
    """What the command line asks for on each instance."""

    options: dict[str, Any]  # Of `solve`.
    time_limit: float | None
    initial: str | None
    keep_best: bool
    as_json: bool
    quiet: bool
    names_instance: bool

    def run(self, source: "Source", path: str) -> int:
        check_solution_output(path, source.path, self.keep_best)
        with StopSignals() as signals:
            if all(os.path.isfile(one) for one in (source.path, self.initial) if one is not None):
                signals.listen()  # Waiting on a pipe or for a map must stay interruptible.
            instance = source.load()
            start = None if self.initial is None else read_solution(self.initial, instance)
            signals.listen()
            saver = Saver(path, SolutionFile(instance), keep_best=self.keep_best, quiet=self.quiet)
            limit = self.time_limit
            if limit is None and self.options["iterations"] is None:
                limit = _options.default_time_limit(instance, self.options["algorithm"])
            result = self._search(instance, start, limit, saver, signals)
            saver.finish(result.solution)

        if self.as_json or not self.quiet:
            curves = {
                "history": result.history,
                "diversity": result.diversity,
                "packing_diversity": result.packing_diversity,
            }
            show_result(
                result.evaluation,
                self.as_json,
                to_stderr=saver.is_stream,
                algorithm=result.algorithm,
                seed=result.seed,
                runtime=round(_options.seconds_used(), 3),
                search_time=round(result.runtime, 3),
                time_limit=limit,
                iterations=result.iterations,
                stop_reason="signal" if signals.received else result.stop_reason,
                proven=result.proven,
                output=saver.path,
                **({"kept": saver.kept} if saver.kept and self.as_json else {}),
                **({"instance": source.name} if self.names_instance else {}),
                **objective_standing(instance, result.objective, self.as_json),
                **(curves if self.as_json else {}),
            )
        if result.stop_reason == "memory":
            note(f"ttpsolve: error: out of memory; the best solution so far is in {saver.path}")
        failed = saver.fell_back or result.stop_reason == "memory"
        return signals.exit_status or (2 if failed else 0)

    def _search(
        self,
        instance: Instance,
        start: Solution | None,
        limit: float | None,
        saver: Saver[Solution],
        signals: StopSignals,
    ) -> Result:
        seconds = limit and _options.seconds_left(limit, _ENDING * instance.num_items)
        heading = (
            f"{instance.num_cities} cities, {instance.num_items} items; "
            f"{self.options['algorithm']}, seed {self.options['seed']}, "
            + (f"time limit {limit:g} s" if limit else "no time limit")
        )
        display = SearchDisplay(heading, seconds, self.options["iterations"], self.quiet)

        def watch(progress: Progress) -> bool:
            has_searched = progress.iterations > 0 or progress.step not in _BEFORE_SEARCH
            saver.update(
                progress.best if progress.improved else None, progress.seconds, has_searched
            )
            display.update(progress)
            return bool(signals.received)

        with contextlib.closing(display):
            try:
                return solve(
                    instance, time_limit=seconds, initial=start, callback=watch, **self.options
                )
            except BaseException:
                saver.abandon()
                raise
