"""The methods of Nieto Fuentes (2018) against that thesis's results."""

import csv
import itertools
import tempfile
from pathlib import Path

import click
import numpy as np

import ttpsolve
from harness import FILE, FOLDER, solve, table
from ttpsolve import parts
from ttpsolve.experiments import bench, report


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@click.argument("instances", type=FOLDER)
@click.argument("targets", type=FILE)
@click.option("--share", default=1.0, help="Of the 120 s for each larger instance.")
def values(instances: Path, targets: Path, share: float) -> None:
    """Against the column thesis_dma: 20 s up to 100 cities, else 120 s."""

    def line(row: dict[str, str], name: str) -> list[object]:
        value = float(row["thesis_dma"])
        limits = ["-t", 20, "--target", value] if int(row["cities"]) <= 100 else ["-t", 120 * share]
        run = solve(instances / f"{row['instance']}.ttp", "-a", name, *limits)
        return [
            row["instance"],
            name,
            run.seconds,
            run.objective,
            value,
            f"{100 * (run.objective / value - 1):+.2f}%",
        ]

    rows = [row for row in csv.DictReader(targets.read_text().splitlines()) if row["thesis_dma"]]
    lines = (
        line(row, name)
        for row in rows
        for name in ("resgls", "dma")
        if name == "dma" or int(row["cities"]) <= 100
    )
    table(["Instance", "Solver", "Seconds", "Ours", "Thesis", "Difference"], lines)


@main.command()
@click.argument("paths", type=FILE, nargs=-1, required=True)
@click.option("--tours", default=20)
def packings(paths: tuple[Path, ...], tours: int) -> None:
    """Table 5.1: on how many GRASP tours the row is better / equal / worse."""
    methods = ["exact", "bitflip", "packiterative", "greedy", "random"]
    scores: dict[str, list[float]] = {method: [] for method in methods}
    for instance, seed in itertools.product(map(ttpsolve.read, paths), range(tours)):
        tour = parts.build_tour(instance, "grasp", seed=seed)
        for method in methods:
            scores[method].append(
                ttpsolve.evaluate(instance, parts.pack(instance, tour, method, seed=seed)).objective
            )

    def tally(first: str, second: str) -> str:
        lead = np.round(np.subtract(scores[first], scores[second]), 6)
        return f"{sum(lead > 0)} / {sum(lead == 0)} / {sum(lead < 0)}" if first != second else ""

    table(
        ["", *methods],
        ([first, *(tally(first, second) for second in methods)] for first in methods),
    )


@main.command()
@click.argument("paths", type=FILE, nargs=-1, required=True)
@click.option("--runs", default=8)
@click.option("-t", "--seconds", default=1.0)
def trajectories(paths: tuple[Path, ...], runs: int, seconds: float) -> None:
    """Table 5.10: on how many instances the row is better / equal / worse."""
    with tempfile.TemporaryDirectory() as folder:
        bench(paths, ["resgls", "gls", "ils", "ls"], runs=runs, time_limit=seconds, folder=folder)
        report(folder)
        print(Path(folder, "tables", "comparison.md").read_text())


if __name__ == "__main__":
    main()
