"""A short run of the default solver on each of TTPLib's 9,720 instances.

Each run counts iterations, so `ttpsolve NAME --seed 1 --iterations N` repeats it.
"""

import math
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import click

import our_runs
import ttpsolve
from harness import confirm, referee_option, table
from ttpsolve.catalogue import Entry, entries
from ttpsolve.catalogue._gap import gap
from ttpsolve.catalogue._lookup import write_named

SELECTION = click.argument("selection", metavar="[NAME|PATTERN|SET]...", nargs=-1)
TABLE = click.option(
    "--table", "path", type=Path, default=our_runs.TABLE, help="By default, the catalogue's."
)


def iterations_for(cities: int) -> int:
    """An iteration takes time in proportion to the cities, so a run's time grows with their root.

    The two largest maps get at least 30 s on one thread.
    """
    return round(2e7 / cities if cities > 30_000 else 36_000 / math.sqrt(cities))


def _sample() -> set[str]:
    """One of every twenty instances, each time at another place among them."""
    return {entry.name for i, entry in enumerate(entries()) if (i + i // 20) % 20 == 0}


def _best_runs(path: Path) -> dict[str, our_runs.Row]:
    """Of this version's runs that counted iterations."""
    rows = (row for row in our_runs.read(path) if row.version == ttpsolve.__version__)
    by_value = sorted((row for row in rows if row.iterations), key=lambda row: float(row.objective))
    return {row.instance: row for row in by_value}


def _margin(entry: Entry, row: our_runs.Row) -> float:
    """Our lead over the published value, in percent."""
    assert entry.published is not None
    return -(gap(float(row.objective), entry.published) or 0) + 0.0


def _solve(entry: Entry, iterations: int, referee: Path | None) -> our_runs.Row:
    result = ttpsolve.solve(ttpsolve.load(entry.name), iterations=iterations, seed=1, threads=1)
    if result.stop_reason != "iterations" and not result.proven:
        raise click.ClickException(f"the run ended early ({result.stop_reason})")
    if referee:
        with tempfile.TemporaryDirectory() as scratch:
            write_named(entry, scratch)
            solution = Path(scratch, "solution")
            ttpsolve.write_solution(solution, result.solution)
            confirm(referee, Path(scratch, f"{entry.name}.ttp"), solution, result.objective)
    return our_runs.Row(
        entry.name,
        f"{result.objective:.2f}",
        iterations=str(iterations),
        seconds=f"{result.runtime:.1f}",
        refereed="yes" if referee else "",
    )


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@SELECTION
@TABLE
@referee_option
@click.option(
    "--jobs", type=click.IntRange(1), default=2, show_default=True, help="Runs at a time."
)
@click.option(
    "--longer",
    type=click.IntRange(2),
    metavar="FACTOR",
    help="Repeat the runs that ended below the published value, with more iterations.",
)
def run(
    selection: tuple[str, ...], path: Path, referee: Path | None, jobs: int, longer: int | None
) -> None:
    """Add the runs that the table lacks, the smallest maps first. Start it again after a kill.

    The referee scores every twentieth instance, and every longer run.
    """
    done = {(row.instance, row.version, row.iterations) for row in our_runs.read(path)}
    best, sample = _best_runs(path), _sample()

    def missing() -> Iterator[tuple[Entry, int, Path | None]]:
        for entry in sorted(entries(*selection), key=lambda entry: entry.num_cities):
            iterations = iterations_for(entry.num_cities) * (longer or 1)
            is_below = entry.name in best and _margin(entry, best[entry.name]) < 0
            if (entry.name, ttpsolve.__version__, str(iterations)) not in done and (
                is_below or not longer
            ):
                yield entry, iterations, referee if longer or entry.name in sample else None

    pool = ThreadPoolExecutor(jobs)
    runs = [(task[0], pool.submit(_solve, *task)) for task in missing()]
    failed = 0
    try:
        for number, (entry, future) in enumerate(runs, 1):
            if error := future.exception():
                failed += 1
                outcome = f"failed: {error}"
            else:
                our_runs.add(path, future.result())
                outcome = f"{_margin(entry, future.result()):+.2f}%"
            click.echo(f"{number}/{len(runs)} {entry.name} {outcome}")
    finally:
        pool.shutdown(cancel_futures=True)
    if failed:
        raise click.ClickException(f"{failed} run(s) failed, and are not in the table")


@main.command()
@SELECTION
@TABLE
def summary(selection: tuple[str, ...], path: Path) -> None:
    """Our margin by source, and each instance that is below its published value or ran longer."""
    best, chosen = _best_runs(path), entries(*selection)
    ran = [(entry, best[entry.name]) for entry in chosen if entry.name in best]
    by_source = defaultdict(list)
    for entry, row in ran:
        by_source[entry.source].append(_margin(entry, row))
    table(
        ["Source", "Instances", "Below", "Tied", "Median margin %"],
        (
            [
                source,
                len(found),
                sum(m < 0 for m in found),
                found.count(0),
                statistics.median(found),
            ]
            for source, found in sorted(by_source.items(), key=lambda pair: -len(pair[1]))
        ),
    )
    table(
        ["Instance", "Iterations", "Ours", "Published", "Source", "Margin %"],
        (
            [e.name, row.iterations, float(row.objective), e.published, e.source, _margin(e, row)]
            for e, row in ran
            if _margin(e, row) < 0 or int(row.iterations) > iterations_for(e.num_cities)
        ),
    )
    click.echo(f"{len(ran)} of {len(chosen)} instances have a run.")


@main.command()
@click.argument("picture", type=Path)
@TABLE
def figure(picture: Path, path: Path) -> None:
    """Draw our margin over the published values, by the size of the map and by source."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import LogLocator

    best = _best_runs(path)
    margins: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    for entry in entries():
        if entry.name in best:
            group = entry.source if entry.source in ("2014", "ttpweb", "WSM paper") else "others"
            margins[group][entry.num_cities].append(_margin(entry, best[entry.name]))

    drawing = Figure(figsize=(7.5, 3.8), layout="constrained")
    ax = drawing.add_subplot()
    for (group, by_size), marker in zip(sorted(margins.items()), "osD^", strict=False):
        medians = [statistics.median(found) for found in by_size.values()]
        label = f"{group} ({sum(map(len, by_size.values())):,})"
        ax.plot(list(by_size), medians, marker, markersize=4, label=label)
    ax.axhline(0, color="grey", linewidth=0.8)
    ax.set(xscale="log", xlabel="cities", ylabel="median margin over the published value (%)")
    ax.set_yscale("symlog", linthresh=1)  # A published value near zero gives a huge margin.
    ax.set_ylim(min(0, ax.dataLim.ymin) - 0.2, 1.5 * max(1, ax.dataLim.ymax))
    ax.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
    ax.xaxis.set_minor_formatter("")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter("{x:,.0f}")
    drawing.legend(loc="outside upper center", ncols=4, frameon=False)
    drawing.savefig(picture, dpi=110)


if __name__ == "__main__":
    main()
