"""Time limits, memory and threads, from tiny instances to the largest."""

import csv
import signal
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import click
import numpy as np

import ttpsolve
from harness import COMMAND, FILE, FOLDER, fastest, solve, table
from ttpsolve import parts

HEURISTICS = [one.name for one in ttpsolve.algorithms() if one.name != "exact"]


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@click.argument("folder", type=FOLDER)
@click.option("-a", "--algorithm", default="auto")
@click.option("-t", "--seconds", default=1.0)
@click.option("--cities", type=(int, int), default=(0, 99), help="The range of sizes to run.")
def optima(folder: Path, algorithm: str, seconds: float, cities: tuple[int, int]) -> None:
    """Small instances with proven optima, listed in FOLDER/optima.csv."""
    by_size = defaultdict(list)
    for row in csv.DictReader((folder / "optima.csv").read_text().splitlines()):
        instance = ttpsolve.read(folder / row["instance"])
        if cities[0] <= instance.num_cities <= cities[1]:
            least = float(row["optimum"]) - 1e-6 * abs(float(row["optimum"]))
            target = least if algorithm == "auto" else None
            result = ttpsolve.solve(
                instance, algorithm, time_limit=seconds, target=target, seed=1, threads=2
            )
            by_size[instance.num_cities].append(
                (result.objective >= least, result.proven, result.runtime)
            )
    rows = []
    for size, runs in sorted(by_size.items()):
        reached, proven, times = zip(*runs, strict=True)
        rows.append([size, len(runs), sum(reached), sum(proven), max(times)])
    table(["Cities", "Instances", "Optimal", "Proven", "Longest (s)"], rows)


@main.command()
@click.argument("instance", type=FILE)
@click.option("--iterations", default=400)
def threads(instance: Path, iterations: int) -> None:
    """The same iterations on one thread and on two."""
    one, two = (solve(instance, "--iterations", iterations, "--threads", count) for count in (1, 2))
    table(
        ["Threads", "Seconds", "Objective", "Speed-up"],
        [
            [1, one.seconds, one.objective, 1.0],
            [2, two.seconds, two.objective, one.seconds / two.seconds],
        ],
    )


@main.command()
@click.argument("instance", type=FILE)
@click.option("-t", "--seconds", default=10.0)
def solvers(instance: Path, seconds: float) -> None:
    """Every solver under one limit, and how soon it ends after SIGINT."""

    def row(name: str) -> list[object]:
        run = solve(instance, "-a", name, "-t", seconds)
        with tempfile.TemporaryDirectory() as scratch:
            process = subprocess.Popen(
                [*COMMAND, instance, "-a", name, "-q", "-o", Path(scratch, "s")]
            )
            time.sleep(1.5)
            process.send_signal(signal.SIGINT)
            ending = fastest(process.wait, 1)
        return [name, run.objective, run.seconds, run.history[0][0], round(run.mebibytes), ending]

    print(f"Reading takes {fastest(lambda: ttpsolve.read(instance)):.3f} s.\n")
    table(
        ["Solver", "Objective", "Seconds", "First solution (s)", "MiB", "After SIGINT (s)"],
        map(row, HEURISTICS),
    )


def _made(cities: int | np.typing.ArrayLike, rent: float) -> Iterator[Path]:
    instance = ttpsolve.generate(
        cities, items_per_city=5, item_type="uncorr", capacity_category=5, rent=rent, seed=1
    )
    with tempfile.TemporaryDirectory() as scratch:
        ttpsolve.write_instance(Path(scratch, "made.ttp"), instance)
        yield Path(scratch, "made.ttp")


@main.command()
def growth() -> None:
    """Set-up, which is all up to the end of the first iteration, at two sizes."""
    runs = {
        cities: solve(path, "--iterations", 1)
        for cities in (10_000, 100_000)
        for path in _made(cities, 8)
    }
    table(
        ["Cities", "Seconds", "MiB"],
        [[cities, run.seconds, round(run.mebibytes)] for cities, run in runs.items()],
    )


@main.command()
def lines() -> None:
    """Lin-Kernighan with one kick a city, on 5,000 cities in a square and along a line."""
    rng = np.random.default_rng(1)

    def row(name: str, width: int, height: int) -> list[object]:
        instance = ttpsolve.Instance(rng.integers(0, (width, height), (5000, 2)), [], [], [], 0, 1)
        return [name, fastest(lambda: parts.build_tour(instance, seed=1), 3)]

    shapes = [("square", 10**4, 10**4), ("line", 10**6, 1), ("narrow band", 10**6, 30)]
    table(["Map", "Seconds"], (row(*shape) for shape in shapes))


@main.command()
def hard() -> None:
    """Awkward maps of 20,000 cities, for 5 s."""
    rng, index = np.random.default_rng(1), np.arange(20_000)
    maps = {
        "one line": np.column_stack([10 * rng.permutation(index), 0 * index]),
        "one point": np.zeros((20_000, 2)),
        "grid": 10 * np.column_stack([index % 200, index // 200]),
        "two far clusters": rng.integers(0, 1000, (20_000, 2)) + 10**6 * (index % 2)[:, None],
    }
    runs = (
        (name, solve(path, "-t", 5)) for name, points in maps.items() for path in _made(points, 5)
    )
    table(
        ["Map", "Seconds", "First packed solution", "Result"],
        ([name, run.seconds, run.history[1][1], run.objective] for name, run in runs),
    )


if __name__ == "__main__":
    main()
