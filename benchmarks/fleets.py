"""Fleets: tasks on road times beside PyVRP and OR-Tools, the worth of two threads, and 5,000 stops.

TASKS is a CSV file of task, stops, times, options, seconds, service_cost and best_known, whose
files lie in FOLDER. Leads and gaps are shares of the cost without service. A row could be:

\b
city-vans,stops.csv,times.csv,--deliver --vehicles 22 --capacity 200 --cost-per-hour 36,5,982.2,

The peers need `pip install pyvrp ortools`, a bare matrix of whole seconds, and whole numbers in the
columns that a task has of: x, y, weight, delivery, pickup, service (s), earliest (s), latest (s).
"""

import math
import shlex
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import Any

import click
import numpy as np

import ttpsolve
from fleet_peers import Problem, Routes, ortools_plans, pyvrp_plans
from harness import FILE, FOLDER, table
from routes import Task, made_town, plan_referee_option, read_rows, watch_route, write_times

KINDS_WITH_LOAD = ("bikes", "fuel")
PEERS: dict[str, Callable[..., Iterator[Routes]]] = {
    "PyVRP": pyvrp_plans,
    "PyVRP-weighted": partial(pyvrp_plans, weighs_legs=True),
    "OR-Tools": ortools_plans,
}


@click.group(help=__doc__)
def main() -> None:
    pass


@dataclass(frozen=True)
class FleetTask(Task):
    name: str
    service_cost: float
    best_known: float | None

    @property
    def kind(self) -> str:
        return self.name.rpartition("-")[2]

    def lead(self, objective: float, other: float) -> float:
        """In percent. It is infinite if either has no valid plan."""
        if math.isinf(other):
            return math.inf if objective > other else -math.inf
        return 100 * (objective - other) / abs(other + self.service_cost)

    def ours(self, seed: int, threads: int = 1, time_factor: float = 1) -> float:
        options = self.keywords()
        options.update(time_limit=time_factor * self.seconds, threads=threads, seed=seed)
        try:
            plan = ttpsolve.route(self.stops, self.times, **options)
        except ttpsolve.InputError as error:
            click.echo(f"{self.name}, seed {seed}: {error}", err=True)
            return -math.inf
        return self.score(plan.visits["stop"], plan.visits["vehicle"])

    def peer(self, name: str, seed: int) -> float:
        stops, options = read_rows(self.stops), self.keywords()
        kinds = {"": options | {"count": options.get("vehicles")}}
        if "fleet" in options:
            fleet = {row.pop("vehicle"): row for row in read_rows(options["fleet"])}
            kinds = {
                kind: options | {title: float(cell) for title, cell in row.items()}
                for kind, row in fleet.items()
            }
        problem = Problem(stops, np.loadtxt(self.times, delimiter=",", dtype=np.int64), kinds)
        scores = (
            self.score(
                [stops[row]["stop"] for _, rows in routes for row in rows],
                [f"{kind} {number}" for number, (kind, rows) in enumerate(routes) for _ in rows],
            )
            for routes in PEERS[name](problem, self.seconds, seed)
        )
        return max(scores, default=-math.inf)


def read_tasks(
    tasks: Path, folder: Path, referee: Path | None, only: tuple[str, ...], time_factor: float
) -> list[FleetTask]:
    chosen = [
        FleetTask(
            folder / row["stops"],
            folder / row["times"],
            shlex.split(row["options"].replace("--fleet ", f"--fleet {shlex.quote(str(folder))}/")),
            time_factor * float(row["seconds"]),
            referee,
            row["task"],
            float(row["service_cost"]),
            float(row["best_known"]) if row["best_known"] else None,
        )
        for row in read_rows(tasks)
        if not only or any(part in row["task"] for part in only)
    ]
    if not chosen:
        raise click.UsageError("no task has such a name")
    return chosen


def with_tasks(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the arguments of `read_tasks`, and the seeds."""
    for add in (
        click.option("--seed", "seeds", multiple=True, default=[1], help="May be repeated."),
        click.option("--time-factor", default=1.0, help="Multiplies each task's seconds."),
        click.option("--only", multiple=True, help="Run the tasks whose names hold one of these."),
        plan_referee_option,
        click.argument("folder", type=FOLDER),
        click.argument("tasks", type=FILE),
    ):
        command = add(command)
    return command


def compare(
    tasks: list[FleetTask],
    sides: dict[str, Callable[..., float]],
    seeds: tuple[int, ...],
    jobs: int,
) -> dict[str, tuple[float, float]]:
    """Prints a table of two sides. Returns the first one's mean objective and lead, by task."""
    results = {}
    with ProcessPoolExecutor(jobs) as pool:
        runs = [
            [[pool.submit(side, task, seed=seed) for side in sides.values()] for seed in seeds]
            for task in tasks
        ]

        def lines() -> Iterator[list[object]]:
            for task, pairs in zip(tasks, runs, strict=True):
                first, second = (fmean(pair[side].result() for pair in pairs) for side in (0, 1))
                results[task.name] = first, task.lead(first, second)
                yield [
                    task.name,
                    f"{task.seconds:g}",
                    first,
                    second,
                    percent(results[task.name][1]),
                ]

        try:
            table(["Task", "Limit (s)", *sides, "Lead"], lines())
        finally:
            pool.shutdown(cancel_futures=True)
    return results


def percent(value: float) -> str:
    return f"{value:+.2f}%"


@main.command()
@with_tasks
@click.option("--peer", type=click.Choice(list(PEERS)), default="PyVRP")
@click.option("--jobs", default=1, help="Runs at a time. Each needs a core of its own.")
def versus(seeds: tuple[int, ...], peer: str, jobs: int, **choice: Any) -> None:
    """Ours and a peer for the same time, on one thread each.

    Two peers run only `fuel`: OR-Tools with its own cost of load, and PyVRP-weighted, which is told
    that vehicles leave full and return empty.
    """
    tasks = [task for task in read_tasks(**choice) if peer == "PyVRP" or task.kind == "fuel"]
    sides: dict[str, Callable[..., float]] = {
        "Ours": FleetTask.ours,
        peer: partial(FleetTask.peer, name=peer),
    }
    results = compare(tasks, sides, seeds, jobs)

    def leads(is_wanted: Callable[[str], bool]) -> list[float]:
        return [results[task.name][1] for task in tasks if is_wanted(task.kind)]

    figures = {
        f"Mean lead on `{kind}`": leads(kind.__eq__)
        for kind in dict.fromkeys(task.kind for task in tasks)
    }
    figures |= {
        "Mean lead where load matters": leads(lambda kind: kind in KINDS_WITH_LOAD),
        "Mean lead where it does not": leads(lambda kind: kind not in KINDS_WITH_LOAD),
        "Least lead on any task": sorted(leads(bool))[:1],
        "Mean gap to the best known": [
            -task.lead(results[task.name][0], task.best_known) for task in tasks if task.best_known
        ],
    }
    lines = ([name, percent(fmean(found))] for name, found in figures.items() if found)
    table(["Figure", "Value"], lines)


@main.command()
@with_tasks
@click.option("--worth", default=1.7, help="The factor on the time that one thread gets.")
def threads(seeds: tuple[int, ...], worth: float, **choice: Any) -> None:
    """Two threads for the limit, against one thread for longer."""
    sides: dict[str, Callable[..., float]] = {
        "Two threads": partial(FleetTask.ours, threads=2),
        f"One, for {worth:g} times as long": partial(FleetTask.ours, time_factor=worth),
    }
    leads = [lead for _, lead in compare(read_tasks(**choice), sides, seeds, jobs=1).values()]
    table(["Figure", "Value"], [["Mean lead of two threads", percent(fmean(leads))]])


@main.command()
@click.option("--stops", "size", default=5000)
@click.option("--vehicles", default=200)
@click.option("-t", "seconds", default=30.0)
@click.option("--seed", default=1)
def large(size: int, vehicles: int, seconds: float, seed: int) -> None:
    """A made town whose goods fill five sixths of the fleet, read from CSV files, on one thread."""
    rng = np.random.default_rng(0)
    points, weights = made_town(rng, size), rng.integers(1, 20, size)
    opens = 3600 * rng.integers(0, 7, size)
    rows = [f"s{i},{weights[i]},180,{opens[i]},{opens[i] + 4 * 3600}" for i in range(1, size)]
    rows = ["stop,weight,service (s),earliest (s),latest (s)", f"depot,0,0,0,{13 * 3600}", *rows]
    fleet = f"--deliver --vehicles {vehicles} --capacity {round(1.2 * weights.sum() / vehicles)}"
    kinds = {
        "vans": "anytime.csv",
        "windows": "windows.csv",
        "bikes": "windows.csv --loaded-speed 0.6",
    }

    def line(folder: Path, kind: str) -> list[object]:
        found, reading, first, mebibytes = watch_route(
            folder,
            f"{kinds[kind]} --times times.csv {fleet} --cost-per-hour 36 "
            f"-t {seconds} --threads 1 --seed {seed}",
        )
        return [kind, reading, first - reading, found["objective"], mebibytes, 8 * size**2 >> 20]

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_times(folder / "times.csv", points, rng)
        (folder / "windows.csv").write_text("\n".join(rows))
        (folder / "anytime.csv").write_text("\n".join(row.rsplit(",", 2)[0] for row in rows))
        table(
            ["Task", "Reading (s)", "Then to a plan (s)", "Objective", "MiB", "MiB of the matrix"],
            (line(folder, kind) for kind in kinds),
        )


if __name__ == "__main__":
    main()
