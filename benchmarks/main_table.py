"""The main table: the default solver against published values, on two threads with seed 1."""

import dataclasses
import json
from pathlib import Path

import click

import our_runs
from harness import Measured, referee_option, solve, table
from ttpsolve.catalogue import Entry, entries
from ttpsolve.catalogue._gap import gap

#: The most cities, and the seconds that such an instance gets. Larger ones get 600.
LIMITS = {300: 10, 2000: 30, 20_000: 60}


@click.command(help=__doc__)
@click.argument("selection", metavar="[NAME|PATTERN|SET]...", nargs=-1)
@referee_option
@click.option(
    "--keep",
    type=Path,
    default=Path("build/benchmark"),
    help="Holds the runs; those already there are not repeated.",
)
@click.option("--record", is_flag=True, help="Add the new runs to the catalogue's table of ours.")
@click.option(
    "--gecco", is_flag=True, help="Give each run one thread and ten minutes, as GECCO 2023 did."
)
def main(
    selection: tuple[str, ...], referee: Path | None, keep: Path, record: bool, gecco: bool
) -> None:
    if record and gecco:
        raise click.UsageError("the catalogue's timed runs have two threads; leave out --record")
    limits, threads = LIMITS, 2
    if gecco:
        limits, threads, keep = {}, 1, keep / "gecco"
    keep.mkdir(parents=True, exist_ok=True)

    def line(entry: Entry) -> list[object]:
        seconds = next((limit for most, limit in limits.items() if entry.num_cities <= most), 600)
        stored = keep / f"{entry.name}.{seconds}s.json"
        if not stored.exists():
            output = stored.with_suffix(".txt")
            options = ["-t", seconds, "--threads", threads]
            measured = solve(entry.name, *options, output=output, referee=referee)
            stored.write_text(json.dumps(dataclasses.asdict(measured)))
            if record:
                row = our_runs.Row(
                    entry.name,
                    f"{measured.objective:.2f}",
                    time_limit=str(seconds),
                    refereed="yes" if referee else "",
                )
                our_runs.add(our_runs.TABLE, row)
        run = Measured(**json.loads(stored.read_text()))
        published = entry.published
        assert published is not None
        passed = (at for at, value in run.history if (gap(value, published) or 0) <= 0)
        return [
            entry.name,
            seconds,
            run.objective,
            f"{published:,.0f}",
            entry.source,
            f"{-(gap(run.objective, published) or 0) + 0.0:+.2f}%",
            next((f"{at:.1f}" for at in passed), "never"),
        ]

    rows = entries(*(selection or ["standard"]))
    header = ["Instance", "Limit (s)", "Ours", "Published", "Source", "Margin", "Passed at (s)"]
    table(header, map(line, rows))


if __name__ == "__main__":
    main()
