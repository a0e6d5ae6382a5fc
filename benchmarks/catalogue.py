"""What the catalogue and a user's program cost, and whether names give TTPLib's instances."""

import csv
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from functools import partial
from pathlib import Path

import click
import numpy as np

import ttpsolve
from builds import ROOT, build_both, keep_option
from harness import FILE, fastest, table
from ttpsolve._model import recipe
from ttpsolve.catalogue import entries, identify
from ttpsolve.experiments import Command, Run, bench

_LOAD = """
import resource, sys, time, ttpsolve
began = time.perf_counter()
ttpsolve.load(sys.argv[1])
print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024e-6)
"""
_VALGRIND = "valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=/dev/null --log-fd=1"


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
def loading() -> None:
    """The first load of a process, as the median of five, and that process's peak memory."""

    def row(name: str) -> list[object]:
        command = [sys.executable, "-c", _LOAD, name]
        runs = [list(map(float, subprocess.check_output(command).split())) for _ in range(5)]
        seconds, megabytes = map(statistics.median, zip(*runs, strict=True))
        return [name, f"{seconds:.3f}", round(megabytes)]

    names = [entry.name for entry in entries("a280_n2790_uncorr_10", "pla85900_n858990_*_10")]
    table(["Instance", "Seconds", "MB"], map(row, names))


@main.command()
@click.argument("commit")
@click.option("--count", is_flag=True, help="Count instructions with Valgrind, on a noisy machine.")
@keep_option
def startup(commit: str, count: bool, keep: Path) -> None:
    """Short commands of a commit and of the working tree, as the fastest of 20 runs in turns."""
    sites = build_both(commit, keep)
    name = "a280_n279_bounded-strongly-corr_01"

    def run(site: Path, words: str, *wrapper: str) -> str:
        command = [*wrapper, sys.executable, "-S", "-m", "ttpsolve", *words.split()]
        environment = os.environ | {"PYTHONPATH": str(site)}
        return subprocess.check_output(command, cwd=ROOT, env=environment, text=True)

    def timed(words: str) -> list[object]:
        turns = [[fastest(partial(run, site, words), 1) for site in sites] for _ in range(20)]
        return [words, *(round(1e3 * min(seconds)) for seconds in zip(*turns, strict=True))]

    def counted(words: str) -> list[object]:
        reports = (run(site, words, *_VALGRIND.split()) for site in sites)
        counts = (re.findall(r"I +refs: +([\d,]+)", report)[0] for report in reports)
        return [words, *(round(int(one.replace(",", "")) / 1e6) for one in counts)]

    row, unit = (counted, "million instructions") if count else (timed, "ms")
    commands = ["--version", f"instances {name}", f"check {name} benchmarks/solutions/{name}.txt"]
    table(["Command", f"{commit} ({unit})", f"Working tree ({unit})"], map(row, commands))


@main.command()
@click.argument("path", type=FILE)
def wheel(path: Path) -> None:
    """The catalogue's share of a built wheel."""
    members = [one for one in zipfile.ZipFile(path).infolist() if "/catalogue/" in one.filename]
    table(["Files", "kB"], [[len(members), sum(one.compress_size for one in members) / 1000]])


@main.command()
@click.argument("instance")
@click.option("--runs", default=200)
def command(instance: str, runs: int) -> None:
    """A study of a program that only copies a solution: each run's time beyond the program's."""
    with tempfile.TemporaryDirectory() as scratch:
        ready = Path(scratch, "ready")
        ttpsolve.write_solution(
            ready, ttpsolve.solve(ttpsolve.load(instance), iterations=1).solution
        )
        copy = Command(["sh", "-c", 'cp "$0" "$1"', ready, "{output}", "{instance}"])
        ends = [time.perf_counter()]

        def watch(run: Run | None, *_: int) -> None:
            ends.extend([time.perf_counter()] if run else [])

        study = Path(scratch, "study")
        done = bench(instance, copy, runs=runs, time_limit=1, jobs=1, folder=study, callback=watch)
    own = statistics.fmean(run.runtime or 0 for run in done[1:])
    beyond = (ends[-1] - ends[1]) / (runs - 1) - own
    header = ["Runs", "Set-up and first run (s)", "Program (ms)", "Beyond it (ms)"]
    table(header, [[runs, ends[1] - ends[0], 1e3 * own, 1e3 * beyond]])


@main.command()
@click.argument("paths", type=FILE, nargs=-1)
@click.option("--features", type=FILE, help="A CSV with the columns instance, capacity and rent.")
def originals(paths: tuple[Path, ...], features: Path | None) -> None:
    """Compares original files, named NAME.ttp, with what their names give."""
    for path in paths:
        original, built = ttpsolve.read(path)._arguments(), ttpsolve.load(path.stem)._arguments()
        different = [key for key in built if not np.array_equal(built[key], original[key])]
        if different or identify(ttpsolve.read(path)) != entries(path.stem)[0]:
            raise click.ClickException(f"{path} differs: {different}")
    rows = list(csv.DictReader(features.read_text().splitlines())) if features else []
    for row in rows:
        (entry,) = entries(row["instance"])
        *_, item_type, category = entry.name.split("_")
        capacity = recipe.capacity(recipe.items(item_type, entry.num_items)[1], int(category))
        if (capacity, entry.rent) != (int(row["capacity"]), float(row["rent"])):
            raise click.ClickException(f"{entry.name} has {capacity} and {entry.rent}")
    print(f"{len(paths)} files and {len(rows)} capacities and rents are equal.")


if __name__ == "__main__":
    main()
