"""Thief orienteering: margins over published values, known optima, a large map and threads."""

import csv
import statistics
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path

import click

import ttpsolve
from harness import COMMAND, FILE, FOLDER, referee_option, solve, table
from ttpsolve.catalogue import identify


@click.group(help=__doc__)
def main() -> None:
    pass


def seconds_for(instance: ttpsolve.Instance) -> float:
    """A tenth of the papers' time, and at most 15 s."""
    return min(15, -(-instance.num_items // 10) / 10)


@main.command()
@click.argument("folder", type=FOLDER)
@referee_option
def margins(folder: Path, referee: Path | None) -> None:
    """Each .thop file of FOLDER that has a published value, on one thread."""
    by_map: dict[str, list[float]] = defaultdict(list)

    def line(path: Path, instance: ttpsolve.Instance, published: float) -> list[object]:
        seconds = seconds_for(instance)
        profit = solve(path, "-t", seconds, "--threads", 1, referee=referee).objective
        margin = 100 * (profit / published - 1)
        by_map[path.stem.split("_")[0]].append(margin)
        return [path.stem, f"{seconds:g}", f"{profit:,.0f}", f"{published:,.0f}", f"{margin:+.3f}"]

    instances = ((path, ttpsolve.read(path)) for path in sorted(folder.glob("*.thop")))
    table(
        ["Instance", "Limit (s)", "Ours", "Published", "Margin %"],
        (
            line(path, instance, entry.published)
            for path, instance in instances
            if (entry := identify(instance)) and entry.published and entry.source != "optimum"
        ),
    )
    by_map["all"] = [margin for found in by_map.values() for margin in found]
    table(
        ["Map", "Instances", "At or above", "Above", "Mean margin", "Worst", "Best"],
        (
            [
                name,
                len(found),
                sum(margin >= 0 for margin in found),
                sum(margin > 0 for margin in found),
                *(f"{of(found):+.2f}%" for of in (statistics.mean, min, max)),
            ]
            for name, found in by_map.items()
        ),
    )


@main.command()
@click.argument("folder", type=FOLDER)
@click.argument("values", type=FILE)
@referee_option
def optima(folder: Path, values: Path, referee: Path | None) -> None:
    """The rows of VALUES, a CSV file of instance and optimum: 1 s up to 107 cities, else 10 s."""

    def line(name: str, optimum: str) -> list[object]:
        path = folder / f"{name}.thop"
        seconds = 1 if ttpsolve.read(path).num_cities <= 107 else 10
        run = solve(path, "-t", seconds, "--threads", 1, "--target", optimum, referee=referee)
        gap = 100 * (1 - run.objective / int(optimum)) if int(optimum) else 0
        return [name, seconds, optimum, f"{run.objective:.0f}", f"{gap:.3f}", run.seconds]

    rows = list(csv.reader(values.read_text().splitlines()))[1:]
    table(
        ["Instance", "Limit (s)", "Optimum", "Ours", "Gap %", "Seconds"],
        (line(*row) for row in rows),
    )


@main.command()
@referee_option
def large(referee: Path | None) -> None:
    """A generated instance of 33,810 cities with ten items each, for 60 s on two threads."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "large.thop")
        recipe = "--cities 33810 --items-per-city 10 --type uncorr --capacity 5 --max-time auto"
        subprocess.check_call([*COMMAND, "generate", *recipe.split(), "-o", path])
        run = solve(path, "-t", 60, referee=referee)
    moments = (3, 10, 30, 50, 55)
    profits = [max(value for at, value in run.history if at <= moment) for moment in moments]
    table(
        ["First profit (s)", *(f"At {moment} s" for moment in (*moments, 60)), "MiB"],
        [[run.time_to(1), *(f"{one:,.0f}" for one in (*profits, run.objective, run.mebibytes))]],
    )


@main.command()
@click.argument("paths", nargs=-1, type=FILE, required=True)
@click.option("-t", "seconds", default=2.0, help="For two threads.")
@click.option("--seeds", default=4)
def threads(paths: tuple[Path, ...], seconds: float, seeds: int) -> None:
    """The lead of two threads over one that has 1.7 times as long, in turns."""
    leads = []
    for path in paths:
        instance = ttpsolve.read(path)
        for seed in range(1, seeds + 1):
            two = ttpsolve.solve(instance, time_limit=seconds, threads=2, seed=seed)
            one = ttpsolve.solve(instance, time_limit=1.7 * seconds, threads=1, seed=seed)
            leads.append(100 * (two.objective / one.objective - 1))
    error = statistics.stdev(leads) / len(leads) ** 0.5
    click.echo(f"{statistics.mean(leads):+.2f} ± {error:.2f}% over {len(leads)} pairs")


if __name__ == "__main__":
    main()
