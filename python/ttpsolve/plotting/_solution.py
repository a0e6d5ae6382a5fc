import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from numpy.typing import NDArray

from ttpsolve import Instance, Solution, evaluate

_MANY_CITIES = 5000  # From here on, vector formats get the tour as an image.


def _loads(instance: Instance, solution: Solution) -> NDArray[np.float64]:
    """The load on each leg."""
    evaluate(instance, solution)
    taken = solution.packing
    picked = np.bincount(instance.item_cities[taken], instance.weights[taken], instance.num_cities)
    return np.cumsum(picked[solution.tour], dtype=np.float64)


def _stops(instance: Instance, solution: Solution) -> NDArray[np.float64]:
    """The coordinates along the tour, with home at both ends."""
    return instance.coordinates.take([*solution.tour.tolist(), 0], axis=0)


def plot_tour(ax: Axes, instance: Instance, solution: Solution) -> None:
    """The tour with its start and direction, its load, and the cities where items are taken."""
    loads, stops = _loads(instance, solution), _stops(instance, solution)
    cities = instance.num_cities
    scale = float(np.clip(20 / np.sqrt(cities), 0.22, 1.6))
    heaviest = max(loads[-1], 1)
    dense = cities > _MANY_CITIES

    legs = LineCollection(
        list(np.stack([stops[:-1], stops[1:]], axis=1)),
        array=loads,
        cmap="viridis_r",
        norm=Normalize(-0.12 * heaviest, heaviest),  # Skips the palest yellow.
        linewidths=scale * (1.2 + 2.6 * loads / heaviest),
        capstyle="round",
        rasterized=dense,
    )
    ax.add_collection(legs)
    bar = ax.figure.colorbar(legs, ax=ax, label="load", shrink=0.7, pad=0.02)
    bar.ax.set_ylim(0, heaviest)

    picking = instance.coordinates[np.unique(instance.item_cities[solution.packing])]
    ax.scatter(
        picking[:, 0],
        picking[:, 1],
        s=(2 if dense else 7) * scale**2,
        color="#c2185b",
        linewidths=0,
        zorder=3,
        label="items taken",
        rasterized=dense,
    )
    ax.scatter(
        stops[0, 0],
        stops[0, 1],
        s=190,
        marker="*",
        color="white",
        edgecolors="black",
        zorder=5,
        label="start",
    )

    # An arrow on the longest leg of each part of the tour, where there is room for one.
    steps = np.diff(stops, axis=0)
    for part in np.array_split(np.arange(cities), min(cities, 16)):
        leg = part[np.argmax(np.hypot(*steps[part].T))]
        tail, head = stops[leg] + 0.5 * steps[leg], stops[leg] + 0.6 * steps[leg]
        arrow = {"arrowstyle": "-|>", "color": "black", "shrinkA": 0, "shrinkB": 0, "lw": 0}
        ax.annotate(
            "", tuple(head), tuple(tail), arrowprops={**arrow, "mutation_scale": 15}, zorder=4
        )

    ax.set_aspect("equal", adjustable="datalim")
    ax.autoscale_view()
    legend = ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.05), ncols=2, frameon=False)
    legend.legend_handles[0].set_sizes([20])  # type: ignore[union-attr]


def _along_tour(
    ax: Axes, instance: Instance, solution: Solution, values: NDArray[np.float64], label: str
) -> None:
    exact = np.hypot(*np.diff(_stops(instance, solution), axis=0).T)
    legs = np.ceil(exact) if instance.edge_weight_type == "CEIL_2D" else np.floor(exact + 0.5)
    ax.plot(np.append(0, np.cumsum(legs)), np.append(values, values[-1]), drawstyle="steps-post")
    ax.set(xlabel="distance travelled", ylabel=label)
    ax.set_ylim(bottom=0)
    ax.grid(alpha=0.3)


def plot_load(ax: Axes, instance: Instance, solution: Solution) -> None:
    """The load along the way, and the capacity."""
    ax.axhline(instance.capacity, color="grey", linestyle="--")
    ax.annotate(
        "capacity", (0, instance.capacity), (0, -12), textcoords="offset points", color="grey"
    )
    _along_tour(ax, instance, solution, _loads(instance, solution), "load")


def plot_speed(ax: Axes, instance: Instance, solution: Solution) -> None:
    """The speed along the way."""
    fill = _loads(instance, solution) / max(instance.capacity, 1)
    speeds = instance.max_speed - fill * (instance.max_speed - instance.min_speed)
    _along_tour(ax, instance, solution, speeds, "speed")
