"""What all maps of a plan have in common: the captions, colours and ways of the vehicles."""

import colorsys
import itertools

from ttpsolve._model.durations import format_duration
from ttpsolve._model.plan import Plan, Point


def summary_of(plan: Plan) -> str:
    """As in "22 stops in 2:36:30, 31.5 km"."""
    stops = len(set(plan.stops[1:]) - set(plan.stops[:1]))
    length = "" if plan.kilometres is None else f", {plan.kilometres:,.1f} km"
    time = format_duration(plan.time)
    if len(plan.routes) > 1:
        return f"{stops} stops, {len(plan.routes)} vehicles, {time} in all{length}"
    return f"{stops} stop{'' if stops == 1 else 's'} in {time}{length}"


def vehicle_title(name: str) -> str:
    """Like vehicles have only numbers, which need a noun where they stand alone."""
    return f"Vehicle {name}" if name.isdecimal() else name


def vehicle_colour(number: int) -> str:
    """As "#rrggbb", dark enough for white text. Steps of the golden angle keep the hues apart."""
    hue = (0.58 + 0.382 * number) % 1
    channels = colorsys.hls_to_rgb(hue, (0.4, 0.46, 0.28)[number % 3], 0.8)
    brightness, _, _ = colorsys.rgb_to_yiq(*channels)
    scale = 255 * min(1, 0.48 / brightness)
    return "#" + "".join(f"{round(scale * channel):02x}" for channel in channels)


def legs_of(route: Plan) -> list[list[Point]]:
    """The corners of each leg of one vehicle: along the streets if known, or else straight."""
    places = [route.coordinates[name] for name in route.stops if name in route.coordinates]
    return route.streets or [list(leg) for leg in itertools.pairwise(places)]


def line_of(route: Plan) -> list[Point]:
    """All corners of one vehicle's way. It is empty if the vehicle does not move."""
    legs = legs_of(route)
    return [legs[0][0], *(corner for leg in legs for corner in leg[1:])] if legs else []


def unwrapped(plan: Plan, point: Point) -> Point:
    """The point with a longitude near the plan's, so that a way across 180 degrees stays whole."""
    if not plan.geographic:
        return point
    middle, _ = next(iter(plan.coordinates.values()))
    return point[0] + 360 * round((middle - point[0]) / 360), point[1]
