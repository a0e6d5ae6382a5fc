"""What the benchmark scripts share: running the command line, and printing tables."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import click

COMMAND = [sys.executable, "-m", "ttpsolve"]
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
referee_option = click.option(
    "--referee", type=FILE, help="A script that prints the objective of INSTANCE SOLUTION."
)


@dataclass(frozen=True)
class Measured:
    """One run of `ttpsolve solve`, as seen from outside."""

    objective: float
    seconds: float
    mebibytes: float
    proven: bool
    history: list[tuple[float, float]]  # From the start of the process.

    def time_to(self, objective: float) -> float | None:
        return next((seconds for seconds, value in self.history if value >= objective), None)


def solve(
    instance: Path | str, *options: object, output: Path | None = None, referee: Path | None = None
) -> Measured:
    """On 2 threads and with seed 1, unless the options differ. A referee must confirm the score."""
    with tempfile.TemporaryDirectory() as scratch:
        output = output or Path(scratch, "solution")
        words = [instance, "--threads", 2, "--seed", 1, *options, "-o", output, "--json", "-q"]
        began = time.monotonic()
        process = subprocess.Popen([*COMMAND, *map(str, words)], stdout=subprocess.PIPE)
        assert process.stdout
        result = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
        seconds = time.monotonic() - began
        if referee:
            if isinstance(instance, str):
                subprocess.check_output([*COMMAND, "instances", instance, "-o", scratch])
                instance = Path(scratch, f"{instance}.ttp")
            confirm(referee, instance, output, result["objective"])
    # All time outside the search counts as if it came before.
    offset = seconds - result["search_time"]
    history = [(offset + at, objective) for at, objective, _ in result["history"]]
    return Measured(result["objective"], seconds, usage.ru_maxrss / 1024, result["proven"], history)


def confirm(referee: Path, instance: Path, solution: Path, objective: float) -> None:
    """Fails unless the referee gives a solution this objective."""
    score = float(subprocess.check_output([sys.executable, referee, instance, solution]))
    if abs(score - objective) > 0.011:
        raise click.ClickException(f"{instance.name}: the referee scores {score}, not {objective}")


def fastest(action: Callable[[], object], repeats: int = 5) -> float:
    """The least of several timings, since noise only adds time."""
    timings = []
    for _ in range(repeats):
        began = time.perf_counter()
        action()
        timings.append(time.perf_counter() - began)
    return min(timings)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown. Each row appears as it is measured, which tabulate cannot do."""
    print(f"| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}", flush=True)
    for row in rows:
        cells = (
            "" if cell is None else f"{cell:,.2f}" if isinstance(cell, float) else str(cell)
            for cell in row
        )
        print(f"| {' | '.join(cells)} |", flush=True)
    print()
