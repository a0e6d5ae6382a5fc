"""What a method that is built from `ttpsolve.parts` can reach, and what the parts cost."""

import runpy
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import Any

import click
import numpy as np

import ttpsolve
from harness import confirm, fastest, referee_option, table
from ttpsolve import catalogue, evaluate, parts

EXAMPLE = Path(__file__).parents[1] / "examples" / "map_elites.py"
VARIED = (
    "eil76_n75_bounded-strongly-corr_01",
    "a280_n1395_uncorr-similar-weights_05",
    "rl1304_n13030_uncorr_10",
    "fnl4461_n4460_bounded-strongly-corr_01",
    "usa13509_n67540_uncorr-similar-weights_05",
)


@click.group(help=__doc__)
def main() -> None:
    pass


def compare(name: str, seconds: float, seed: int, referee: Path | None) -> list[float]:
    """Each method gets a new instance, so that it pays for its own tables."""
    instance = ttpsolve.load(name)
    auto = ttpsolve.solve(instance, time_limit=seconds, seed=seed, threads=1)
    elites = runpy.run_path(str(EXAMPLE))["map_elites"](instance.replace(), seconds, seed)
    best = max(elites.values(), key=lambda one: evaluate(instance, one).objective)
    quickest = parts.best_tour(
        instance.replace(), auto.solution.packing, time_limit=seconds / 5, seed=seed + 1, threads=1
    )
    if referee:
        with tempfile.TemporaryDirectory() as scratch:
            files = Path(scratch, f"{name}.ttp"), Path(scratch, "solution")
            ttpsolve.write_instance(files[0], instance)
            for solution in (auto.solution, best, quickest):
                ttpsolve.write_solution(files[1], solution)
                confirm(referee, *files, evaluate(instance, solution).objective)
    return [
        auto.objective,
        len(elites),
        100 * (1 - evaluate(instance, best).objective / auto.objective),
        100 * (evaluate(instance, quickest).time / auto.evaluation.time - 1),
    ]


@main.command()
@click.argument("names", nargs=-1)
@click.option("-t", "seconds", default=10.0)
@click.option("--seed", default=1)
@click.option("--jobs", default=1, help="Runs at a time. Each needs a core of its own.")
@referee_option
def quality(names: tuple[str, ...], jobs: int, **options: Any) -> None:
    """The example's MAP-Elites, and best_tour in a fifth of the time, against auto on one thread.

    By default it takes the standard instances of up to 1,304 cities.
    """
    standard = (entry.name for entry in catalogue.entries("standard") if entry.num_cities <= 1304)
    chosen, found = names or list(standard), []

    def lines(pool: ProcessPoolExecutor) -> Iterator[list[object]]:
        for name, row in zip(chosen, pool.map(partial(compare, **options), chosen), strict=True):
            found.append(row)
            yield [name, *row]
        yield ["Mean", None, None, *(fmean(row[column] for row in found) for column in (2, 3))]

    with ProcessPoolExecutor(jobs) as pool:
        header = ["Instance", "auto", "Cells", "MAP-Elites behind (%)", "best_tour slower (%)"]
        table(header, lines(pool))


@main.command()
@click.argument("names", nargs=-1)
@click.option("--sweeps", default=7)
def anneal(names: tuple[str, ...], sweeps: int) -> None:
    """A call of anneal, with its packing, against the mean cost of as many sweeps in auto.

    That run goes on from the same solution, and builds no new tours.
    """

    def line(name: str) -> list[object]:
        instance = ttpsolve.load(name)
        start = parts.anneal(instance, parts.pack(instance, parts.build_tour(instance)), sweeps=30)
        calls = max(5, 300_000 // (sweeps * instance.num_cities))
        solve = partial(ttpsolve.solve, initial=start, parameters={"broad": 0}, threads=1, seed=1)
        in_auto = fastest(lambda: solve(instance, iterations=calls * sweeps), 3)
        alone = fastest(
            lambda: [parts.anneal(instance, start, sweeps=sweeps, seed=n) for n in range(calls)], 3
        )
        packing = fastest(lambda: parts.pack(instance, start.tour))
        return [name, 1000 * alone / calls, 1000 * in_auto / calls, alone / in_auto, 1000 * packing]

    header = ["Instance", "anneal (ms)", "In auto (ms)", "Ratio", "pack alone (ms)"]
    table(header, map(line, names or VARIED))


@main.command()
@click.argument("name", default="fnl4461_n44600_uncorr_10")
def gains(name: str) -> None:
    """The gains of random moves, against evaluate_many on the solutions that they lead to."""
    instance, rng = ttpsolve.load(name), np.random.default_rng(1)
    start = ttpsolve.solve(instance, iterations=20, seed=1)
    tour, packing = start.solution.tour, start.solution.packing

    def line(kind: str, count: int) -> list[object]:
        tours, packings = np.tile(tour, (count, 1)), np.tile(packing, (count, 1))
        if kind == "flips":
            items = rng.integers(0, instance.num_items, count)
            packings[np.arange(count), items] ^= True
            quick = partial(parts.flip_gains, instance, start.solution, items)
        else:
            firsts, lasts = np.sort(rng.integers(1, instance.num_cities, (2, count)), axis=0)
            for row, first, last in zip(tours, firsts, lasts, strict=True):
                row[first : last + 1] = tour[last : first - 1 : -1]
            quick = partial(parts.reversal_gains, instance, start.solution, firsts, lasts)
        plain = partial(parts.evaluate_many, instance, tours, packings, infeasible=-np.inf)
        if not np.allclose(quick(), plain() - start.objective, atol=1e-5):
            raise click.ClickException("the two disagree")
        slow, fast = fastest(plain), fastest(quick)
        return [kind, count, 1e6 * fast / count, 1e6 * slow / count, slow / fast]

    rows = (line(kind, count) for kind in ("flips", "reversals") for count in (200, 1000, 10_000))
    table(["Moves", "Count", "Gains (us a move)", "evaluate_many (us)", "Ratio"], rows)


if __name__ == "__main__":
    main()
