from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ttpsolve import Instance, OrienteeringInstance, Solution
from ttpsolve._model import checks
from ttpsolve._model.itinerary import Itinerary, itinerary
from ttpsolve.plotting._legs import MANY_CITIES, draw_legs, line_scale, mark_end, mark_start


def plot_tour(ax: Axes, instance: Instance, solution: Solution) -> None:
    """The tour with its start and direction, its load, and the cities where items are taken."""
    checks.of_type("ax", ax, Axes)
    way = itinerary(instance, solution)
    loads, stops = way.load[:-1], instance.coordinates[way.city]
    cities = len(stops) - 1
    scale, dense = line_scale(cities), cities > MANY_CITIES
    draw_legs(ax, stops, loads, max(loads[-1], 1), cities)

    if not dense:  # There the dots would hide the tour, and its colour shows them anyway.
        picking = instance.coordinates[np.unique(instance.item_cities[solution.items])]
        dots: dict[str, Any] = {
            "color": "#c2185b",
            "linewidths": 0,
            "zorder": 3,
            "label": "items taken",
        }
        ax.scatter(picking[:, 0], picking[:, 1], s=7 * scale**2, **dots)
    if isinstance(instance, OrienteeringInstance):
        _mark_route(ax, instance, way)
    mark_start(ax, stops[0])

    narrow, wide = sorted(np.ptp(instance.coordinates, axis=0))
    ax.set_aspect("equal", adjustable="box" if 3 * narrow > wide else "datalim")
    ax.margins(0.02)
    ax.autoscale_view()
    legend = ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, -0.08),
        ncols=3,
        frameon=False,
        columnspacing=1,
        handletextpad=0.3,
    )
    if not dense:
        legend.legend_handles[0].set_sizes([20])  # type: ignore[union-attr]


def _mark_route(ax: Axes, instance: OrienteeringInstance, way: Itinerary) -> None:
    """The cities that it leaves out, and its end."""
    x, y = np.delete(instance.coordinates, way.city, axis=0).T
    size = float(np.clip(2000 / instance.num_cities, 0.2, 12))
    dense = instance.num_cities > MANY_CITIES
    ax.scatter(x, y, s=size, color="darkgrey", linewidths=0, zorder=0, rasterized=dense)
    mark_end(ax, instance.coordinates[-1])


def _along_tour(ax: Axes, way: Itinerary, values: ArrayLike, label: str) -> None:
    ax.plot(way.distance, values, drawstyle="steps-post")
    ax.set(xlabel="distance travelled", ylabel=label)
    ax.set_ylim(bottom=0)
    ax.grid(alpha=0.3)


def plot_load(ax: Axes, instance: Instance, solution: Solution) -> None:
    """The load along the way, and the capacity."""
    checks.of_type("ax", ax, Axes)
    way = itinerary(instance, solution)
    ax.axhline(instance.capacity, color="grey", linestyle="--")
    ax.annotate(
        "capacity", (0, instance.capacity), (0, -12), textcoords="offset points", color="grey"
    )
    _along_tour(ax, way, way.load, "load")


def plot_speed(ax: Axes, instance: Instance, solution: Solution) -> None:
    """The speed along the way."""
    checks.of_type("ax", ax, Axes)
    way = itinerary(instance, solution)
    _along_tour(ax, way, way.speed, "speed")
