"""The methods of Nieto Fuentes (2018) against that thesis's results."""

import functools
import itertools
import statistics
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import click
import numpy as np

import ttpsolve
from harness import fastest, referee_option, solve, table
from ttpsolve import catalogue, parts
from ttpsolve.experiments import bench, report

# Table 5.16: the best of 30 three-day runs of DMA.
DMA = {
    "berlin52_n510_uncorr_10": 96519.12,
    "berlin52_n510_bounded-strongly-corr_10": 180307.93,
    "kroA100_n990_uncorr_10": 159135.22,
    "kroA100_n990_bounded-strongly-corr_10": 215684.85,
    "a280_n2790_uncorr_10": 429258.04,
    "a280_n2790_bounded-strongly-corr_10": 592262.44,
    "u574_n5730_uncorr_10": 966297.45,
    "u574_n5730_bounded-strongly-corr_10": 1384748.10,
    "dsj1000_n9990_uncorr_10": 1484265.26,
    "dsj1000_n9990_bounded-strongly-corr_10": 2110641.62,
    "rl1889_n18880_uncorr_10": 3016141.82,
    "rl1889_n18880_bounded-strongly-corr_10": 4322449.89,
    "fnl4461_n4460_uncorr_10": 661418.65,
    "fnl4461_n4460_bounded-strongly-corr_10": 850078.47,
}
PACKING_MAPS = ["eil51", "berlin52", "eil76", "kroA100"]  # The thesis times the last three.


@click.group(help=__doc__)
def main() -> None:
    pass


def _thesis_values(small: bool) -> list[tuple[str, float]]:
    """Of the instances up to 100 cities, or of the others."""
    return [row for row in DMA.items() if (catalogue.entries(row[0])[0].num_cities <= 100) == small]


@main.command()
@click.option("--seeds", default=10)
def small(seeds: int) -> None:
    """How many seeds reach the thesis's values up to 100 cities within 20 s."""

    def cell(name: str, value: float, algorithm: str, tour: str) -> str:
        options = ["-a", algorithm, "--tour", tour, "-t", 20, "--target", value]
        runs = [solve(name, *options, "--seed", seed) for seed in range(1, seeds + 1)]
        reached = sum(run.objective >= value for run in runs)
        return f"{reached} of {seeds}, {statistics.median(run.seconds for run in runs):.1f} s"

    solvers = [("resgls", "lk"), ("resgls", "lkh"), ("dma", "lk")]
    table(
        ["Instance", "Thesis", *(f"{algorithm}, {tour}" for algorithm, tour in solvers)],
        (
            [name, value, *(cell(name, value, *solver) for solver in solvers)]
            for name, value in _thesis_values(small=True)
        ),
    )


@main.command()
@click.option("-t", "--seconds", default=120.0)
@referee_option
def large(seconds: float, referee: Path | None) -> None:
    """dma against the thesis's values above 100 cities."""

    def line(name: str, value: float) -> list[object]:
        ours = solve(name, "-a", "dma", "-t", seconds, referee=referee).objective
        return [name, ours, value, f"{100 * (ours / value - 1):+.2f}%"]

    table(
        ["Instance", "dma", "Thesis", "Difference"],
        itertools.starmap(line, _thesis_values(small=False)),
    )


@main.command()
@click.argument("names", nargs=-1, required=True)
@click.option("--seeds", default=3)
def generations(names: tuple[str, ...], seeds: int) -> None:
    """The mean objective of ma2b after its first generation, and the gain of later ones."""
    counts = (1, 10, 100)

    def line(name: str) -> list[object]:
        instance = ttpsolve.load(name)
        first, *later = (
            statistics.mean(
                ttpsolve.solve(instance, "ma2b", iterations=count, seed=seed).objective
                for seed in range(1, seeds + 1)
            )
            for count in counts
        )
        return [name, first, *(f"{100 * (mean / first - 1):+.2f}%" for mean in later)]

    table(["Instance", *(f"Generation {count}" for count in counts)], map(line, names))


@dataclass(frozen=True)
class _Trial:
    map_name: str
    objective: float
    seconds: float


def _tally(title: str, trials: dict[str, list[_Trial]], merit: Callable[[_Trial], float]) -> None:
    def cell(first: str, second: str) -> str:
        lead = np.round(
            [merit(a) - merit(b) for a, b in zip(trials[first], trials[second], strict=True)], 6
        )
        return f"{sum(lead > 0)} / {sum(lead == 0)} / {sum(lead < 0)}" if first != second else ""

    table([title, *trials], ([row, *(cell(row, column) for column in trials)] for row in trials))


def _times(title: str, trials: dict[str, list[_Trial]]) -> None:
    def cell(method: str, map_name: str) -> str:
        times = [1000 * one.seconds for one in trials[method] if one.map_name == map_name]
        return f"{statistics.mean(times):.2f} ± {statistics.stdev(times):.2f}"

    maps = PACKING_MAPS[1:]
    table([title, *maps], ([row, *(cell(row, name) for name in maps)] for row in trials))


@main.command()
@click.option("--tours", default=100, type=click.IntRange(1))
def packings(tours: int) -> None:
    """Tables 5.1 to 5.6: packings of GRASP tours, and bit flip from different starts."""
    methods: dict[str, list[_Trial]] = {
        name: [] for name in ("exact", "bitflip", "packiterative", "greedy", "random")
    }
    starts: dict[str, list[_Trial]] = {
        name: [] for name in ("empty", "greedy", "packiterative", "random")
    }
    for map_name in PACKING_MAPS:
        for entry in catalogue.entries(f"{map_name}_n*0_*_10"):
            if entry.num_items != 10 * (entry.num_cities - 1):
                continue
            instance = ttpsolve.load(entry.name)
            for seed in range(tours):
                tour = parts.build_tour(instance, "grasp", seed=seed)
                for name, trials in methods.items():
                    trials.append(_timed(map_name, parts.pack, instance, tour, name, seed=seed))
                for name, trials in starts.items():
                    start = parts.pack(instance, tour, name, seed=seed)
                    trials.append(_timed(map_name, parts.bit_flip, instance, start, seed=seed))

    for first, rows in ((1, methods), (4, starts)):
        _tally(f"5.{first}: better / equal / worse", rows, lambda one: one.objective)
        _tally(f"5.{first + 1}: faster / equal / slower", rows, lambda one: -one.seconds)
        _times(f"5.{first + 2}: milliseconds", rows)


def _timed(
    map_name: str,
    method: Callable[..., ttpsolve.Solution],
    instance: ttpsolve.Instance,
    *arguments: object,
    seed: int,
) -> _Trial:
    call = functools.partial(method, instance, *arguments, seed=seed)
    return _Trial(map_name, ttpsolve.evaluate(instance, call()).objective, fastest(call, 3))


@main.command()
@click.argument("names", nargs=-1, required=True)
@click.option("--runs", default=8)
@click.option("-t", "--seconds", default=1.0)
def trajectories(names: tuple[str, ...], runs: int, seconds: float) -> None:
    """Table 5.10: on how many instances the row is better / equal / worse."""
    with tempfile.TemporaryDirectory() as folder:
        bench(names, ["resgls", "gls", "ils", "ls"], runs=runs, time_limit=seconds, folder=folder)
        report(folder)
        print(Path(folder, "tables", "comparison.md").read_text())


if __name__ == "__main__":
    main()
