"""The main table: the default solver against published values."""

import csv
import dataclasses
import json
import math
import re
import statistics
from pathlib import Path

import click

from harness import FILE, FOLDER, Measured, solve, table


@click.command()
@click.argument("instances", type=FOLDER)
@click.argument("targets", type=FILE)
@click.option("--only", default="", help="A regular expression that picks instances.")
@click.option(
    "--referee", type=FILE, help="A script that prints the objective of INSTANCE SOLUTION."
)
@click.option(
    "--keep",
    type=Path,
    default=Path("build/benchmark"),
    help="Holds the runs; those already there are not repeated.",
)
@click.option("--quick", is_flag=True, help="Stop seeds 2 and 3 at the target.")
@click.option("--share", default=1.0, help="Of each row's seconds.")
def main(
    instances: Path,
    targets: Path,
    only: str,
    referee: Path | None,
    keep: Path,
    quick: bool,
    share: float,
) -> None:
    """TARGETS is a CSV with the columns instance, seconds, target, published and source.

    Each row runs with seeds 1, 2 and 3, or with seed 1 alone from 600 s on.
    """
    keep.mkdir(parents=True, exist_ok=True)

    def run(row: dict[str, str], seed: int) -> Measured:
        seconds = share * float(row["seconds"])
        stop = ["--target", row["target"]] if quick and seed > 1 and row["target"] else []
        stem = keep / f"{row['instance']}.{seconds:g}s.seed{seed}{'.quick' if stop else ''}"
        stored = Path(f"{stem}.json")
        if not stored.exists():
            instance = instances / f"{row['instance']}.ttp"
            measured = solve(
                instance,
                "-t",
                seconds,
                "--seed",
                seed,
                *stop,
                output=Path(f"{stem}.txt"),
                referee=referee,
            )
            stored.write_text(json.dumps(dataclasses.asdict(measured)))
        return Measured(**json.loads(stored.read_text()))

    def line(row: dict[str, str]) -> list[object]:
        runs = [run(row, seed) for seed in ([1] if float(row["seconds"]) >= 600 else [1, 2, 3])]
        ours = runs[0].objective if quick else statistics.median(one.objective for one in runs)
        cells: list[object] = [row["instance"], f"{share * float(row['seconds']):g}", ours]
        if not row["target"]:
            return cells + [None] * 6
        published, target = float(row["published"]), float(row["target"])
        # Values were published rounded, so the target counts as that value where it is lower.
        passing = runs[0].time_to(min(published, target))
        reaching = statistics.median(one.time_to(target) or math.inf for one in runs)
        return [
            *cells,
            f"{published:,.0f}",
            row["source"],
            f"{100 * (ours - published) / abs(published):+.2f}%".replace("-0.00", "+0.00"),
            f"{passing:.1f}" if passing else "never",
            f"{target:,.0f}",
            f"{reaching:.1f}" if math.isfinite(reaching) else "missed",
        ]

    with targets.open(newline="") as file:
        rows = [row for row in csv.DictReader(file) if re.search(only, row["instance"])]
    header = [
        "Instance",
        "Limit (s)",
        "Ours",
        "Published",
        "Source",
        "Margin",
        "Passed at (s)",
        "Target",
        "Reached at (s)",
    ]
    table(header, map(line, rows))


if __name__ == "__main__":
    main()
