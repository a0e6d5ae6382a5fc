"""What the default solver gives when it is stopped early, on one thread, or on other seeds."""

import random
import statistics
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import click

import ttpsolve
from harness import table
from ttpsolve import catalogue

NAMES = click.argument("names", nargs=-1, required=True)
SECONDS = click.option("-t", "--seconds", default=10.0, show_default=True)
SEEDS = click.option("--seeds", default=3, show_default=True)


def _runs(name: str, seeds: int, threads: int = 2, **options: Any) -> list[ttpsolve.Result]:
    instance = ttpsolve.load(name)
    return [
        ttpsolve.solve(instance, seed=seed, threads=threads, **options)
        for seed in range(1, seeds + 1)
    ]


def _lead(objectives: Iterable[float], rivals: list[ttpsolve.Result]) -> str:
    """Of the means, in percent."""
    base = statistics.fmean(run.objective for run in rivals)
    return f"{100 * (statistics.fmean(objectives) - base) / abs(base):+.2f}"


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@NAMES
@SECONDS
@SEEDS
def stopped(names: tuple[str, ...], seconds: float, seeds: int) -> None:
    """The lead of a run's best so far over a run planned for half of the time that has passed."""
    shares = [0.1, 0.25, 0.5]

    def row(name: str) -> list[object]:
        def is_done(progress: ttpsolve.Progress) -> bool:
            return progress.seconds > shares[-1] * seconds

        runs = _runs(name, seeds, time_limit=seconds, callback=is_done)
        cells: list[object] = [name]
        for moment in (share * seconds for share in shares):
            so_far = (max(value for at, value, _ in run.history if at <= moment) for run in runs)
            cells.append(_lead(so_far, _runs(name, seeds, time_limit=moment / 2)))
        return cells

    table(["Instance", *(f"Lead % at {share:g} T" for share in shares)], map(row, names))


@main.command()
@NAMES
@SECONDS
@SEEDS
def threads(names: tuple[str, ...], seconds: float, seeds: int) -> None:
    """The lead of two threads over one that has 1.7 times the time."""

    def row(name: str) -> list[object]:
        two = _runs(name, seeds, time_limit=seconds)
        one = _runs(name, seeds, threads=1, time_limit=1.7 * seconds)
        return [name, _lead((run.objective for run in two), one)]

    table(["Instance", "Lead %"], map(row, names))


@main.command()
@click.argument("name")
@click.argument("target", type=float)
@SECONDS
@SEEDS
def reaches(name: str, target: float, seconds: float, seeds: int) -> None:
    """How many seeds reach an objective."""
    runs = _runs(name, seeds, time_limit=seconds, target=target)
    reached = sum(run.objective >= target for run in runs)
    lowest, longest = min(run.objective for run in runs), max(run.runtime for run in runs)
    header = ["Instance", "Target", "Reached", "Lowest", "Longest (s)"]
    table(header, [[name, target, f"{reached} of {seeds}", lowest, longest]])


@main.command()
@click.option("--count", default=90, show_default=True, help="Instances to draw.")
@click.option("--draw", default=1, show_default=True, help="The seed that draws them.")
@click.option("--seeds", default=6, show_default=True)
@click.option("-t", "--seconds", default=1.0, show_default=True)
def agree(count: int, draw: int, seeds: int, seconds: float) -> None:
    """On how many random instances of up to 300 cities all seeds reach the same objective.

    Each run has one thread, and two run at a time.
    """
    small = [entry.name for entry in catalogue.entries("*") if entry.num_cities <= 300]
    names = random.Random(draw).sample(small, count)

    def spread(name: str) -> float:
        found = [run.objective for run in _runs(name, seeds, threads=1, time_limit=seconds)]
        return 100 * (max(found) - min(found)) / abs(max(found))

    with ThreadPoolExecutor(2) as pool:
        spreads = sorted(zip(pool.map(spread, names), names, strict=True), reverse=True)
    differing = [[name, percent] for percent, name in spreads if percent > 1e-9]
    table(["Instance", "Spread %"], differing)
    print(f"All seeds agree on {count - len(differing)} of {count}.")


if __name__ == "__main__":
    main()
