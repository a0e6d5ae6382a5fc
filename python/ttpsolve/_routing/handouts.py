"""The lists that the workbook and the page show: one for each driver, and what is left out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ttpsolve._io.tables import Cell
from ttpsolve._model.clock_times import format_clock
from ttpsolve._model.drawing import summary_of, vehicle_colour, vehicle_title
from ttpsolve._model.durations import format_duration
from ttpsolve._model.plan import Plan, Point
from ttpsolve._routing.stops import Stops

_TIMES = ("arrives", "departs", "wait", "earliest", "latest")
_COLUMNS = ("visit", "stop", *_TIMES, "km", "items", "weight", "delivery", "pickup", "load")
_NOT_FOR_DRIVERS = ("vehicle", "arrival", "lat", "lon", "x", "y", "value", "service")
_IN_SECONDS = {"wait", "earliest", "latest"}  # The last two are text if the day has a clock.


@dataclass(frozen=True)
class Handout:
    """A table to print.

    Attributes:
        notes: The user's own columns, which follow ours.
        places: For each row, the longitude and latitude of its stop, if known.
    """

    title: str
    summary: str
    colour: str
    columns: Mapping[str, Sequence[Cell]]
    notes: Mapping[str, Sequence[Cell]]
    places: list[Point | None]


def driver_handouts(plan: Plan) -> list[Handout]:
    handouts = []
    for number, (vehicle, route) in enumerate(plan.routes.items()):
        visits = dict(route.visits)
        if "arrives" not in visits:
            visits["arrives"] = [format_duration(seconds) for seconds in visits["arrival"]]
        for title in visits.keys() & _IN_SECONDS:
            visits[title] = [_readable(cell) for cell in visits[title]]
        filled = {
            t: cells for t, cells in visits.items() if t not in _NOT_FOR_DRIVERS and any(cells)
        }
        columns = {title: filled.pop(title) for title in _COLUMNS if title in filled}
        handouts.append(
            Handout(
                title=vehicle_title(vehicle),
                summary=summary_of(route),
                colour=vehicle_colour(number),
                columns=columns,
                notes=filled,
                places=_places(plan, route.stops),
            )
        )
    return handouts


def left_out_handout(stops: Stops, plan: Plan) -> Handout:
    """The rows of the table that no vehicle serves, even at a stop that gets other items."""
    served = set(plan.rows)
    rows = [row for row, place in enumerate(stops.table_rows) if row and place not in served]
    values = stops.column("value")
    rows.sort(key=lambda row: not math.isnan(values[row]))  # Required rows come first.
    at = [stops.stop_of_row[row] for row in rows]
    names = [stops.names[stop] for stop in at]
    is_required = [math.isnan(value) for value in values[rows]]
    columns: dict[str, Sequence[Cell]] = {
        "stop": names,
        "why": ["required, but did not fit" if one else "optional" for one in is_required],
    }
    if (windows := stops.windows).exist:
        shown = format_clock if windows.has_clock else format_duration
        for title, times in (("earliest", windows.earliest), ("latest", windows.latest)):
            columns[title] = [shown(times[s]) if 0 < times[s] < math.inf else None for s in at]
    for role, amounts in stops.amounts.items():
        if role != "service":
            columns[role] = [None if math.isnan(one) else one for one in amounts[rows].tolist()]
    notes = {title: [cells[row] for row in rows] for title, cells in stops.further.items()}
    required = sum(is_required)
    summary = f"{required} required, {len(rows) - required} optional" if rows else "Nothing"
    return Handout("Left out", summary, "#666666", columns, notes, _places(plan, names))


def navigation_link(place: Point) -> str:
    """On a phone, it opens Google Maps with the way from wherever the driver is."""
    lon, lat = place
    return f"https://www.google.com/maps/dir/?api=1&destination={lat:.6f}%2C{lon:.6f}"


def _readable(time: Cell) -> Cell:
    """Seconds as hours, minutes and seconds. Less than a second is an empty cell."""
    if isinstance(time, int | float):
        return format_duration(time) if time >= 1 else None
    return time


def _places(plan: Plan, names: Sequence[str]) -> list[Point | None]:
    return [plan.coordinates.get(name) if plan.geographic else None for name in names]
