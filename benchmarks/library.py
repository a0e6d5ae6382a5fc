"""Batch evaluation, fronts, studies and long-lived processes."""

import json
import math
import resource
import subprocess
import tempfile
from pathlib import Path

import click
import numpy as np

import ttpsolve
from harness import COMMAND, FILE, fastest, table
from ttpsolve import catalogue, parts


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@click.argument("path", type=FILE)
def batch(path: Path) -> None:
    """evaluate_many against a loop over Python lists."""
    instance = ttpsolve.read(path)
    solutions = [
        parts.pack(instance, parts.build_tour(instance, "grasp", seed=seed)) for seed in range(50)
    ]
    tours, packings = (
        np.array([s.tour for s in solutions] * 10),
        np.array([s.packing for s in solutions] * 10),
    )
    points, drag = (
        instance.coordinates.tolist(),
        (instance.max_speed - instance.min_speed) / instance.capacity,
    )
    items = np.column_stack([instance.profits, instance.weights, instance.item_cities]).tolist()

    def plain(tour: list[int], packing: list[bool]) -> float:
        picked, profit, load, time, speed = [0] * len(tour), 0, 0, 0.0, instance.max_speed
        for taken, (gain, weight, city) in zip(packing, items, strict=True):
            if taken:
                profit += gain
                picked[city] += weight
        for here, there in zip(tour, [*tour[1:], 0], strict=True):
            load += picked[here]
            (x1, y1), (x2, y2) = points[here], points[there]
            time += math.ceil(math.sqrt((x1 - x2) ** 2 + (y1 - y2) ** 2)) / (speed - drag * load)
        return profit - instance.rent * time

    rows = list(zip(tours[:50].tolist(), packings[:50].tolist(), strict=True))
    if not np.allclose(
        [plain(*row) for row in rows], parts.evaluate_many(instance, tours, packings)[:50]
    ):
        raise click.ClickException("the two evaluations disagree")
    slow = fastest(lambda: [plain(*row) for row in rows]) / len(rows)
    fast = fastest(lambda: parts.evaluate_many(instance, tours, packings)) / len(tours)
    table(["Python (us)", "Batch (us)", "Ratio"], [[1e6 * slow, 1e6 * fast, slow / fast]])


@main.command()
@click.argument("paths", type=FILE, nargs=-1, required=True)
@click.option("-t", "--seconds", default=60.0)
def fronts(paths: tuple[Path, ...], seconds: float) -> None:
    """The hypervolume of front, and of ten independent auto runs in the same total time.

    Those use rents from 1/30 to 30 times the instance's, which covers more than one rent would.
    The volume is a share of the box between the extremes of both sets.
    """

    def row(path: Path) -> list[object]:
        instance = ttpsolve.read(path)
        ours = ttpsolve.front(instance, time_limit=seconds, seed=1, threads=2)
        rents = instance.rent * np.geomspace(1 / 30, 30, 10)
        runs = [
            ttpsolve.solve(
                instance.replace(rent=rent), time_limit=seconds / 10, seed=seed, threads=2
            )
            for seed, rent in enumerate(rents)
        ]
        rival = ttpsolve.Front(
            tuple(run.solution for run in runs), tuple(run.evaluation for run in runs)
        )
        scores = ours.evaluations + rival.evaluations
        times = [score.time for score in scores]
        box = (max(times) - min(times)) * max(score.profit for score in scores)
        return [path.stem, *(f"{one.hypervolume(max(times)) / box:.4f}" for one in (ours, rival))]

    table(["Instance", "front", "Ten runs"], map(row, paths))


@main.command()
def gecco() -> None:
    """The nine fronts of GECCO 2019 under its rules, beside the best published hypervolumes."""
    limits = {"a280": 10, "fnl4461": 20, "pla33810": 40}

    def row(name: str) -> list[object]:
        seconds = limits[name.split("_")[0]]
        with tempfile.TemporaryDirectory() as scratch:
            words = [
                name,
                "-t",
                seconds,
                "--seed",
                1,
                "--threads",
                2,
                "-o",
                f"{scratch}/",
                "--json",
            ]
            found = json.loads(subprocess.check_output([*COMMAND, "front", "-q", *map(str, words)]))
        known = found["benchmark"]
        volumes = (f"{volume:.6f}" for volume in (found["hypervolume"], known["published"]))
        return [name, seconds, len(found["points"]), *volumes, known["source"]]

    names = (entry.name for entry in catalogue.entries("competition"))
    table(["Instance", "Limit (s)", "Solutions", "Ours", "Published", "Source"], map(row, names))


@main.command()
@click.argument("names", nargs=-1, required=True)
@click.option("-t", "--seconds", default=120.0, show_default=True)
def ends(names: tuple[str, ...], seconds: float) -> None:
    """The times of a front's fastest and richest solutions."""

    def row(name: str) -> list[object]:
        found = ttpsolve.front(ttpsolve.load(name), time_limit=seconds, seed=1, threads=2)
        times = [evaluation.time for evaluation in found.evaluations]
        return [name, min(times), max(times)]

    table(["Instance", "Fastest", "Richest"], map(row, names))


@main.command()
@click.argument("path", type=FILE)
@click.option("--runs", default=10_000)
def study(path: Path, runs: int) -> None:
    """A study of many instant runs: making, resuming and reporting it."""
    with tempfile.TemporaryDirectory() as folder:
        bench = [
            "bench",
            path,
            "-a",
            "ls",
            "-a",
            "ils",
            "--runs",
            runs // 2,
            "--iterations",
            1,
            "--jobs",
            1,
            "--out",
            folder,
            "-q",
        ]

        def timed(*words: object) -> float:
            return fastest(lambda: subprocess.check_output([*COMMAND, *map(str, words)]), 1)

        table(
            ["Runs", "Each run (ms)", "Resume (s)", "Report (s)"],
            [[runs, 1000 * timed(*bench) / runs, timed(*bench), timed("report", folder)]],
        )


@main.command()
@click.argument("path", type=FILE)
def memory(path: Path) -> None:
    """Peak memory after 100 short solves, and after a thousand more."""
    instance = ttpsolve.read(path)

    def peak_after(solves: int) -> float:
        for seed in range(solves):
            ttpsolve.solve(instance, iterations=3, seed=seed, callback=lambda _: False)
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024

    table(["Solves", "MiB"], [[100, peak_after(100)], [1100, peak_after(1000)]])


if __name__ == "__main__":
    main()
