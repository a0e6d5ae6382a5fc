"""What the pictures of a tour and of a route have in common."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from numpy.typing import NDArray

MANY_CITIES = 5000  # From here on, vector formats get the tour as an image.


def line_scale(cities: int) -> float:
    return float(np.clip(20 / np.sqrt(cities), 0.22, 1.6))


def draw_legs(
    ax: Axes, points: NDArray[np.float64], loads: NDArray[Any], heaviest: float, size: int
) -> None:
    """Joins the points by lines whose colour and width show the load, with a few arrows."""
    scale, dense = line_scale(size), size > MANY_CITIES
    legs = LineCollection(
        list(np.stack([points[:-1], points[1:]], axis=1)),
        array=loads,
        cmap="turbo" if dense else "viridis_r",
        norm=Normalize(-0.12 * heaviest, heaviest),  # Skips the palest or darkest end.
        linewidths=2 * scale if dense else scale * (1.2 + 2.6 * loads / heaviest),
        capstyle="round",
        rasterized=dense,
    )
    ax.add_collection(legs)
    bar = ax.figure.colorbar(legs, ax=ax, label="load", shrink=0.7, pad=0.02)
    bar.ax.set_ylim(0, heaviest)
    draw_arrows(ax, points, 16)


def draw_arrows(ax: Axes, points: NDArray[np.float64], most: int) -> None:
    """The way is cut into parts. Each gets an arrow on its longest leg, where there is room."""
    steps = np.diff(points, axis=0)
    count = min(len(steps), most)
    for part in np.array_split(np.arange(len(steps)), count) if count else []:
        leg = part[np.argmax(np.hypot(*steps[part].T))]
        tail, head = points[leg] + 0.5 * steps[leg], points[leg] + 0.6 * steps[leg]
        arrow = {"arrowstyle": "-|>", "color": "black", "shrinkA": 0, "shrinkB": 0, "lw": 0}
        ax.annotate(
            "", tuple(head), tuple(tail), arrowprops={**arrow, "mutation_scale": 15}, zorder=4
        )


def mark_start(ax: Axes, point: NDArray[np.float64]) -> None:
    x, y = point
    ax.scatter(x, y, s=190, marker="*", color="white", edgecolors="black", zorder=5, label="start")


def mark_end(ax: Axes, point: NDArray[np.float64]) -> None:
    x, y = point
    ax.scatter(x, y, s=60, marker="s", color="white", edgecolors="black", zorder=5, label="end")
