import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ttpsolve import InputError
from ttpsolve._model import checks
from ttpsolve._model.drawing import legs_of, line_of, unwrapped, vehicle_colour, vehicle_title
from ttpsolve._model.plan import Plan
from ttpsolve.plotting._legs import draw_arrows, draw_legs, line_scale, mark_end, mark_start
from ttpsolve.plotting._style import literal

_MOST_NAMED_STOPS = 40  # More names would hide the route.
_LEAST_NAMED_WIDTH = 4  # So would names on axes of fewer inches.
_MOST_LABELS = 18  # Of vehicles in the legend.
_ARROWS = 24  # Shared among the routes of a fleet.


def plot_route(ax: Axes, plan: Plan) -> None:
    """A plan's routes, with the stops that it leaves out in grey.

    A wider line carries more. One route is coloured by its load, and several by their vehicles.
    """
    checks.of_type("ax", ax, Axes)
    known = checks.of_type("plan", plan, Plan).coordinates
    if unknown := [name for name in plan.stops if name not in known]:
        raise InputError(f"a picture needs coordinates, and the stop {unknown[0]!r} has none")
    places = {name: unwrapped(plan, point) for name, point in known.items()}
    start = next(iter(places))
    heaviest = max(plan.visits["load"], default=0) or 1
    dots: dict[str, Any] = {"s": np.clip(1500 / len(places), 1, 16), "linewidths": 0, "zorder": 3}
    for number, (vehicle, route) in enumerate(plan.routes.items()):
        line = np.array([unwrapped(plan, corner) for corner in line_of(route)]).reshape(-1, 2)
        loads = np.repeat(route.visits["load"][:-1], [len(leg) - 1 for leg in legs_of(route)])
        if len(plan.routes) == 1:
            colour, label = "#c2185b", "served"
            draw_legs(ax, line, loads, heaviest, size=len(places))
        else:
            colour, label = vehicle_colour(number), None
            widths = line_scale(len(places)) * (0.7 + 2.3 * loads / heaviest)
            corners = list(np.stack([line[:-1], line[1:]], axis=1))
            legs = LineCollection(corners, colors=colour, lw=widths, capstyle="round")
            ax.add_collection(legs)
            if len(plan.routes) <= _MOST_LABELS:  # A legend would skip a name that begins with "_".
                legs.set_label(f" {literal(vehicle_title(vehicle), 20)}")
            draw_arrows(ax, line, _ARROWS // len(plan.routes))
        points = np.array([places[name] for name in route.stops])
        ax.scatter(points[1:, 0], points[1:, 1], color=colour, label=label, **dots)

    if left_out := [places[name] for name in plan.left_out if name in places]:
        x, y = np.array(left_out).T
        ax.scatter(x, y, color="darkgrey", label="left out", **dots)
    mark_start(ax, np.array(places[start]))
    if ends := [places[one.stops[-1]] for one in plan.routes.values() if one.stops[-1] != start]:
        mark_end(ax, np.array(ends).T)
    if len(places) <= _MOST_NAMED_STOPS and ax.bbox.width / ax.figure.dpi >= _LEAST_NAMED_WIDTH:
        for name, point in places.items():
            colour = "grey" if name in plan.left_out else "black"
            text: dict[str, Any] = {"textcoords": "offset points", "fontsize": "x-small"}
            text["bbox"] = {"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.5}
            ax.annotate(literal(name, 20), point, (5, 4), color=colour, zorder=6, **text)

    # A degree of longitude is shorter than one of latitude, except at the equator.
    stretch = 1 / max(math.cos(math.radians(places[start][1])), 0.01) if plan.geographic else 1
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
        ncols=5,
        columnspacing=0.6,
        handletextpad=0.1,
        frameon=False,
    )
