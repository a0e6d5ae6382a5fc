"""Real routes: tasks on road times beside LKH and PyVRP, directed matrices, and 5,000 stops.

The peers need `pip install elkai pyvrp`. Neither models load, so where load matters each gets the
better direction of its route, and PyVRP the best of three runs with different even slowdowns.
"""

import csv
import json
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Any

import click
import numpy as np

import ttpsolve
from harness import COMMAND, FILE, FOLDER, table

plan_referee_option = click.option(
    "--referee", type=FILE, help="A script that prints the objective of STOPS TIMES PLAN OPTIONS."
)


@click.group(help=__doc__)
def main() -> None:
    pass


def read_rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines()))


@dataclass(frozen=True)
class Task:
    stops: Path
    times: Path
    options: list[str]
    seconds: float
    referee: Path | None

    def keywords(self) -> dict[str, Any]:
        """The options of the command line, as `ttpsolve.route` takes them."""
        found: dict[str, Any] = {}
        words = iter(self.options)
        for word in words:
            name = word.removeprefix("--").replace("-", "_")
            read = {"fleet": Path, "vehicles": int}.get(name, float)
            found[name] = name == "deliver" or read(next(words))
        return found

    def score(self, stops: Sequence[object], vehicles: Sequence[object] = ()) -> float:
        """The objective by the referee, or else by us. It is minus infinity if a rule is broken."""
        with tempfile.TemporaryDirectory() as scratch:
            plan = Path(scratch, "plan.csv")
            visits = zip_longest(stops, vehicles, fillvalue="")
            plan.write_text("\n".join(["stop,vehicle", *(f"{a},{b}" for a, b in visits)]))
            if not self.referee:
                return self._own_score(plan)
            command = [sys.executable, self.referee, self.stops, self.times, plan, *self.options]
            verdict = subprocess.run(list(map(str, command)), capture_output=True, check=False)
        return float(verdict.stdout) if verdict.returncode == 0 else -np.inf

    def _own_score(self, plan: Path) -> float:
        options = self.keywords()
        options.update(compare=plan, time_limit=1e-9, threads=1)
        try:
            scored = ttpsolve.route(self.stops, self.times, **options).compared
        except (ttpsolve.InputError, ttpsolve.InvalidSolution) as error:
            click.echo(error, err=True)
            return -np.inf
        assert scored
        return -np.inf if scored.lateness else scored.objective

    def ours(self, seed: int) -> float:
        words = [self.stops, "--times", self.times, *self.options, "-t", self.seconds]
        words += ["--threads", 1, "--seed", seed, "--json", "-q"]
        found = json.loads(subprocess.check_output([*COMMAND, "route", *map(str, words)]))
        return self.score(found["stops"])

    def peer(self, name: str, seed: int) -> float:
        rows, times = read_rows(self.stops), np.loadtxt(self.times, delimiter=",", dtype=np.int64)
        routes = (
            [lkh_route(times, self.seconds, seed)]
            if name == "LKH"
            else self.pyvrp(rows, times, seed)
        )
        return max(
            self.score([rows[stop]["stop"] for stop in [0, *direction, 0]])
            for route in routes
            for direction in (route, route[::-1])
        )

    def pyvrp(self, rows: list[dict[str, str]], times: Any, seed: int) -> Iterator[list[int]]:
        import pyvrp

        options = self.keywords()
        cost = options["cost_per_hour"] / 3600
        slowest = 1 / options.get("loaded_speed", 1)
        for slowdown in {1, (3 + slowest) / 4, (1 + slowest) / 2}:
            matrix = np.rint(slowdown * times).astype(np.int64)
            clients = [
                pyvrp.Client(
                    location=number,
                    pickup=[int(row["weight"])],
                    service_duration=int(row["service"]),
                    prize=max(0, round(float(row["value"]) / cost) - int(row["service"])),
                    required=False,
                )
                for number, row in enumerate(rows)
                if number > 0
            ]
            vehicle = pyvrp.VehicleType(
                capacity=[int(options.get("capacity", 1e9))],
                shift_duration=int(options.get("shift", 1e9)),
            )
            places = [pyvrp.Location(float(row["x"]), float(row["y"])) for row in rows]
            data = pyvrp.ProblemData(
                places, clients, [pyvrp.Depot(0)], [vehicle], [matrix], [matrix]
            )
            best = pyvrp.solve(data, pyvrp.stop.MaxRuntime(self.seconds), seed, display=False).best
            yield [visit.idx + 1 for one in best.routes() for visit in one if visit.is_client()]


def lkh_route(times: Any, seconds: float, seed: int) -> list[int]:
    from elkai import _elkai

    rows = "\n".join(" ".join(map(str, row)) for row in times.tolist())
    problem = (
        f"TYPE : ATSP\nDIMENSION : {len(times)}\nEDGE_WEIGHT_TYPE : EXPLICIT\n"
        f"EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n{rows}\n"
    )
    settings = f"RUNS = 1\nSEED = {seed}\nMAX_TRIALS = 100000000\nTIME_LIMIT = {seconds}\n"
    tour = [
        stop - 1 for stop in _elkai.solve_problem(f"PROBLEM_FILE = :stdin:\n{settings}", problem)
    ]
    return tour[tour.index(0) + 1 :] + tour[: tour.index(0)]


@main.command()
@click.argument("tasks", type=FILE)
@click.argument("folder", type=FOLDER)
@plan_referee_option
@click.option("--only", default="", help="Run the tasks whose names hold this.")
@click.option("--seed", default=1)
def roads(tasks: Path, folder: Path, referee: Path | None, only: str, seed: int) -> None:
    """Ours and the peer in turns, on one thread each.

    TASKS is a CSV file of task, stops, times, options, seconds and peer, whose files lie in FOLDER.
    The peers need a bare matrix of whole seconds. PyVRP also needs the columns stop, x, y, weight,
    value and service. A row of TASKS could be:

    \b
    town-plain,stops.csv,times.csv,--cost-per-hour 36,2,LKH
    """
    leads = defaultdict(list)

    def line(row: dict[str, str]) -> list[object]:
        files = folder / row["stops"], folder / row["times"]
        task = Task(*files, shlex.split(row["options"]), float(row["seconds"]), referee)
        ours, theirs = task.ours(seed), task.peer(row["peer"], seed)
        leads[row["task"].rpartition("-")[2]].append(lead := 100 * (ours - theirs) / abs(theirs))
        return [row["task"], row["seconds"], ours, row["peer"], theirs, f"{lead:+.2f}%"]

    chosen = (row for row in read_rows(tasks) if only in row["task"])
    table(["Task", "Limit (s)", "Ours", "Peer", "Its objective", "Lead"], map(line, chosen))
    table(
        ["Kind", "Mean lead"],
        ([kind, f"{statistics.fmean(found):+.2f}%"] for kind, found in leads.items()),
    )


@main.command()
@click.argument("optima", type=FILE)
@click.argument("folder", type=FOLDER)
@click.option("--seed", default=1)
def directed(optima: Path, folder: Path, seed: int) -> None:
    """TSPLIB's .atsp files in FOLDER, against OPTIMA: a CSV file of file and optimum."""

    def line(row: dict[str, str]) -> list[object]:
        text = (folder / row["file"]).read_text().partition("SECTION")[2].replace("EOF", "")
        numbers = np.array(text.split(), float)
        size = round(len(numbers) ** 0.5)
        times, seconds = numbers.reshape(size, size), 2 if size <= 150 else 10
        plan = ttpsolve.route(
            {"stop": range(size)}, times, time_limit=seconds, threads=1, seed=seed
        )
        order = [int(name) for name in plan.stops]
        assert sorted(order[1:]) == list(range(size))
        length = round(times[order[:-1], order[1:]].sum())
        return [
            row["file"],
            seconds,
            row["optimum"],
            length,
            100 * (length / int(row["optimum"]) - 1),
        ]

    table(["Matrix", "Limit (s)", "Optimum", "Ours", "Gap %"], map(line, read_rows(optima)))


@main.command()
@click.option("--stops", "size", default=5000)
def reading(size: int) -> None:
    """The time until the search begins, beside that of numpy.loadtxt for the bare matrix."""
    names = [f"s{number}" for number in range(size)]
    rows = np.random.default_rng(0).uniform(10, 5000, (size, size)).round(1)
    bare = [",".join(map(str, row.tolist())) for row in rows]
    named = [",".join(["", *names]), *(f'"{n}",{row}' for n, row in zip(names, bare, strict=True))]
    forms = {
        "bare": "\n".join(bare),
        "names in quotes": "\n".join(named),
        "semicolons, decimal commas and CRLF": "\r\n".join(named)
        .replace(",", ";")
        .replace(".", ","),
        "missing roads": "\n".join(bare).replace(",1000.0,", ",,"),
    }

    def line(folder: Path, form: str) -> list[object]:
        (folder / "times.csv").write_bytes(forms[form].encode())
        ours, numpy = [], []
        for _ in range(3):
            began = time.monotonic()
            np.loadtxt(folder / "bare.csv", delimiter=",")
            numpy.append(time.monotonic() - began)
            began = time.monotonic()
            plan = ttpsolve.route({"stop": names}, folder / "times.csv", time_limit=1e-9)
            ours.append(time.monotonic() - began - plan.runtime)
        return [form, min(ours), min(numpy), min(ours) / min(numpy)]

    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "bare.csv").write_text(forms["bare"])
        lines = (line(Path(scratch), form) for form in forms)
        table(["Matrix", "Ours (s)", "numpy.loadtxt (s)", "Ratio"], lines)


def made_town(rng: np.random.Generator, size: int) -> Any:
    """Points in forty clusters, in metres."""
    centres = rng.uniform(0, 20_000, (40, 2))
    return centres[rng.integers(0, 40, size)] + rng.normal(0, 900, (size, 2))


def write_times(path: Path, points: Any, rng: np.random.Generator) -> None:
    """Uneven, directed times on a grid of streets."""
    with open(path, "w") as file:
        for point in points:
            row = np.abs(points - point).sum(axis=1) / 8 * rng.uniform(1, 1.3, len(points))
            print(",".join(map(str, row.round(1).tolist())), file=file)


def watch_route(folder: Path, arguments: str) -> tuple[dict[str, Any], float, float, int]:
    """Gives the command's JSON, its seconds of reading and until a plan is on disk, and its MiB."""
    plan = folder / "plan.csv"
    plan.unlink(missing_ok=True)
    words = ["route", *arguments.split(), "-o", plan.name, "--json", "-q"]
    began = time.monotonic()
    process = subprocess.Popen([*COMMAND, *words], cwd=folder, stdout=subprocess.PIPE)
    while not plan.exists() and process.poll() is None:
        time.sleep(0.02)
    first = time.monotonic() - began
    if process.returncode is not None:
        raise click.ClickException(f"the run ended before it saved a plan: {arguments}")
    assert process.stdout
    found = json.load(process.stdout)
    mebibytes = os.wait4(process.pid, 0)[2].ru_maxrss // 1024
    return found, found["runtime"] - found["search_time"], first, mebibytes


@main.command()
@click.option("--stops", "size", default=5000)
@click.option("-t", "seconds", default=60.0)
@click.option("--seed", default=1)
def large(size: int, seconds: float, seed: int) -> None:
    """A made town with uneven, directed times, read from CSV files, on one thread and on two."""
    rng = np.random.default_rng(0)
    points = made_town(rng, size)
    weights = rng.integers(1, 20, size)
    kinds = {
        "deliver": ("", f"--deliver --capacity {weights.sum()} --loaded-speed 0.5"),
        "collect": (",value", f"--capacity {weights.sum() // 2} --loaded-speed 0.5"),
    }

    def line(folder: Path, kind: str, threads: int) -> list[object]:
        found, reading, first, mebibytes = watch_route(
            folder,
            f"{kind}.csv --times times.csv {kinds[kind][1]} --cost-per-hour 36 "
            f"-t {seconds} --threads {threads} --seed {seed}",
        )
        served = len(found["stops"]) - 2
        return [kind, threads, reading, first, served, found["objective"], mebibytes]

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_times(folder / "times.csv", points, rng)
        for kind, (title, _) in kinds.items():
            values = rng.uniform(0, 2, size).round(2)
            rows = (
                f"s{i},{weights[i] * (i > 0)}{title and f',{values[i] * (i > 0)}'}"
                for i in range(size)
            )
            (folder / f"{kind}.csv").write_text("\n".join([f"stop,weight{title}", *rows]))
        table(
            ["Task", "Threads", "Reading (s)", "First plan (s)", "Stops", "Objective", "MiB"],
            (line(folder, kind, threads) for kind in kinds for threads in (1, 2)),
        )


if __name__ == "__main__":
    main()
