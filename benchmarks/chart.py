"""Objective against time for one run that main_table.py kept."""

import json
from pathlib import Path

import click
from matplotlib.figure import Figure

from harness import FILE


@click.command()
@click.argument("run", type=FILE)
@click.argument("published", type=float)
@click.argument("picture", type=Path)
def main(run: Path, published: float, picture: Path) -> None:
    measured = json.loads(run.read_text())
    points = [*measured["history"], (measured["seconds"], measured["objective"])]
    seconds, objectives = zip(*points, strict=True)
    figure = Figure(figsize=(7.5, 3.8), layout="constrained")
    ax = figure.add_subplot()
    ax.step(seconds, objectives, where="post", label="ttpsolve, 2 threads")
    ax.axhline(published, color="grey", linestyle="--", label="best published value we know of")
    ax.set(xscale="log", xlabel="seconds", ylabel="objective", title=run.name.split(".")[0])
    ax.set_ylim(0.93 * published, 1.01 * max(published, objectives[-1]))
    ax.xaxis.set_major_formatter("{x:g}")
    ax.yaxis.set_major_formatter("{x:,.0f}")
    ax.legend(loc="lower right", frameon=False)
    figure.savefig(picture, dpi=110)


if __name__ == "__main__":
    main()
