import itertools
import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ttpsolve import InputError
from ttpsolve._model import checks
from ttpsolve._model.plan import Plan
from ttpsolve.plotting._legs import draw_legs, mark_end, mark_start
from ttpsolve.plotting._style import literal

_MOST_NAMED_STOPS = 40  # More names would hide the route.
_LEAST_NAMED_WIDTH = 4  # So would names on axes of fewer inches.


def plot_route(ax: Axes, plan: Plan) -> None:
    """A plan's route coloured by its load, with the stops that it leaves out in grey."""
    checks.of_type("ax", ax, Axes)
    places = checks.of_type("plan", plan, Plan).coordinates
    if unknown := [name for name in plan.stops if name not in places]:
        raise InputError(f"a picture needs coordinates, and the stop {unknown[0]!r} has none")
    legs = plan.streets or [[places[a], places[b]] for a, b in itertools.pairwise(plan.stops)]
    line = np.array([places[plan.stops[0]], *(point for leg in legs for point in leg[1:])])
    loads = np.repeat(plan.visits["load"][:-1], [len(leg) - 1 for leg in legs])
    if plan.geographic:  # A route across 180 degrees stays in one piece.
        west = line[0, 0] - 180
        line[:, 0] = west + (line[:, 0] - west) % 360
        places = {name: (west + (x - west) % 360, y) for name, (x, y) in places.items()}
    points = np.array([places[name] for name in plan.stops])
    size = float(np.clip(1500 / len(places), 1, 16))
    draw_legs(ax, line, loads, max(plan.visits["load"]) or 1, size=len(places))

    dots: dict[str, Any] = {"s": size, "linewidths": 0, "zorder": 3}
    ax.scatter(points[1:, 0], points[1:, 1], color="#c2185b", label="served", **dots)
    if left_out := [places[name] for name in plan.left_out if name in places]:
        x, y = np.array(left_out).T
        ax.scatter(x, y, color="darkgrey", label="left out", **dots)
    mark_start(ax, points[0])
    if plan.stops[-1] != plan.stops[0]:
        mark_end(ax, points[-1])
    if len(places) <= _MOST_NAMED_STOPS and ax.bbox.width / ax.figure.dpi >= _LEAST_NAMED_WIDTH:
        for name, point in places.items():
            colour = "grey" if name in plan.left_out else "black"
            text: dict[str, Any] = {"textcoords": "offset points", "fontsize": "x-small"}
            ax.annotate(literal(name, 20), point, (5, 4), color=colour, zorder=6, **text)

    # A degree of longitude is shorter than one of latitude, except at the equator.
    stretch = 1 / max(math.cos(math.radians(points[:, 1].mean())), 0.01) if plan.geographic else 1
    ax.set_aspect(stretch, adjustable="datalim")
    ax.set(
        xlabel="longitude" if plan.geographic else "x",
        ylabel="latitude" if plan.geographic else "y",
    )
    ax.margins(0.06)
    ax.autoscale_view()
    ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=3.2,
        ncols=4,
        columnspacing=0.6,
        handletextpad=0.1,
        frameon=False,
    )
