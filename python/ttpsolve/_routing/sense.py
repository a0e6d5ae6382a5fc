"""The check that a task makes sense, before the search.

Each rule refuses input that is more likely misread than meant, and names what settles the doubt.
docs/routes.md lists the rules with their limits.
"""

import math
import re
import shlex
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve._core import InputError
from ttpsolve._io.numbers import is_number
from ttpsolve._io.table import plain_title
from ttpsolve._model import checks
from ttpsolve._model.units import METRES_IN, SECONDS_IN
from ttpsolve._routing.fleet import Vehicle
from ttpsolve._routing.stops import GOODS, Stops
from ttpsolve._routing.times import Times

# Speeds are in km/h as the crow flies, and lengths in metres.
_FASTEST = 200
_SLOWEST = 1.2
_METRE_A_SECOND = 3.7  # No leg is faster if metres are read as seconds.
_SHORTEST_JUDGED_LEG = 200
_LONGEST_INSTANT_LEG = 1000
_FAR = 100_000
_FAR_IN_RADII = 20
_FEWEST_SECONDS = 30  # Shorter legs and services at real addresses are more likely minutes.
_MOST_SAMPLED_STOPS = 200

_DEPOT = re.compile(
    r"(?i)((main|central|the) )?(d[eé]p[oô]t|warehouse|distribution cent(er|re))|start"
)
_START = re.compile(r"(?i)d[eé]p[oô]t|warehouse|distribution|start|home|yard|base|garage|hub")
_WINDOW_WORDS = re.compile(
    r"\b(window|slot|opening hours|tw|deadline|due|ready|earliest|latest|opening|closing)\b"
    r"|^((time|open|deliver|delivery) )?(from|to|until|till|by|before|after)$"
    r"|^(start|end)( time)?$"
)
_GOODS_WORDS = {
    "delivery": re.compile(r"^(deliver|deliveries|drop ?offs?|drops?)( ?\(.*\))?$"),
    "pickup": re.compile(r"^(pick ?ups|collect|collections?|returns?)( ?\(.*\))?$"),
}


def check_stops(stops: Stops, fleet: list[Vehicle], options: Mapping[str, Any]) -> None:
    """What can be judged without the times. `options` are the arguments of `route`."""
    ends = stops.as_named([vehicle.end for vehicle in fleet if vehicle.end])
    if options["start"] is None:
        _check_start(stops, ends)
    _check_namesakes(stops)
    if any(one.capacity is not None for one in fleet):
        _check_no_unread_goods(stops)
    _check_weights(stops, fleet, ends)
    _check_no_unread_windows(stops)
    _check_reload(stops, options["reload"])
    has_matrix = options["times"] is not None
    if not has_matrix and not stops.unit and options["unit"] is None:
        _check_not_degrees(stops)
    if (
        not has_matrix
        and not checks.of_type("far_stops", options["far_stops"], bool)
        and (far := _far_stop(stops))
    ):
        raise InputError(f"{far[1]}; correct its coordinates, or confirm them with --far-stops")


def check_times(stops: Stops, times: Times) -> None:
    """Compares the times with each other, with the coordinates and with the service."""
    if times.source:
        if not times.is_routed:
            _check_sentinel(stops, times)
            _check_instant_legs(stops, times)
            _check_seconds(stops, times)
        if len(legs := _sampled_legs(stops, times)):
            _check_speeds(stops, times, *legs.T)
            _check_order(stops, times, *legs.T)
        _check_far_stop_agrees(stops, times)
    _check_service(stops, times)


def _check_start(stops: Stops, ends: list[str]) -> None:
    def is_named_depot(row: int) -> bool:
        name = stops.names[stops.stop_of_row[row]]
        cells = [name, *(column[row] for column in stops.further.values())]
        return name not in ends and any(_DEPOT.fullmatch(cell) for cell in cells)

    if _START.search(stops.names[0]) or is_named_depot(0):
        return
    rows = [row for row, stop in enumerate(stops.stop_of_row) if stop != 0]
    weights = np.nan_to_num(stops.weights)
    depots = [row for row in rows if is_named_depot(row)]
    if not depots and weights[0] > 0:
        depots = [row for row in rows if not weights[row]]
        depots = [row for row in depots if stops.names[stops.stop_of_row[row]] not in ends]
        depots = depots if len(depots) == 1 else []
    if depots:
        name = stops.names[stops.stop_of_row[depots[0]]]
        raise InputError(
            f"{stops.describe_row(depots[0])} looks like the start, but the first row is "
            f"{stops.names[0]!r}; choose with --start {_quoted(name)} or "
            f"--start {_quoted(stops.names[0])}"
        )


def _quoted(name: str) -> str:
    return name if re.fullmatch(r"\w[\w.-]*", name) else shlex.quote(name)


def _check_namesakes(stops: Stops) -> None:
    """Without coordinates, only an address can show that two rows of one name lie apart."""
    for title, cells in stops.further.items():
        if re.search(r"\b(address|street|postcode|zip|city)\b", plain_title(title)):
            first: dict[int, str] = {}
            for row, (stop, cell) in enumerate(zip(stops.stop_of_row, cells, strict=True)):
                is_other = cell and first.setdefault(stop, cell.casefold()) != cell.casefold()
                if is_other and np.isnan(stops.coordinates[stop]).any():
                    raise InputError(
                        f"{stops.describe_row(row)} has another {title} in an earlier row; "
                        "different stops need different names, so rename one or use another "
                        'column, as in --column stop="id"'
                    )


def _check_weights(stops: Stops, fleet: list[Vehicle], ends: list[str]) -> None:
    weights = stops.weights[1:]
    if all(one.capacity is None and not one.feels_load for one in fleet) or not len(weights):
        return
    if stops.amounts.keys().isdisjoint(GOODS):
        advice = stops.table.advice_on("weight")
        raise InputError(
            f"{stops.source}: the vehicle's load matters, but no column gives it{advice}"
        )
    if any(one.capacity is None and one.feels_load for one in fleet):
        total = math.fsum(np.nan_to_num(weights))
        raise InputError(
            "--loaded-speed and --loaded-cost describe a full vehicle, so they need --capacity; "
            f"with --capacity {total:.12g}, all of the stops' weight is a full load"
        )
    for row in (1 + np.flatnonzero(np.isnan(weights))).tolist():
        if stops.names[stops.stop_of_row[row]] not in (stops.names[0], *ends):
            raise InputError(f"{stops.describe_row(row)} has no weight; write 0 if there is none")
    if not np.nansum(weights):
        raise InputError(
            f"{stops.source}: there is a capacity, but every weight is 0; leave out --capacity, "
            'or name another column as in --column weight="TITLE"'
        )


def _check_no_unread_goods(stops: Stops) -> None:
    """Planning with the goods of one way only would overload the vehicles."""
    for role, words in _GOODS_WORDS.items():
        if {"weight", role} & stops.amounts.keys():
            continue
        for title, cells in stops.further.items():
            if words.search(plain_title(title)) and any(map(is_number, cells)):
                raise InputError(
                    f"{stops.table.header_place}: {title!r} seems to hold goods; "
                    f"add --column {role}={_quoted(title)}, or rename it to plan without them"
                )


def _check_no_unread_windows(stops: Stops) -> None:
    if stops.windows.exist and {"earliest", "latest"} <= stops.table.columns.keys():
        return
    for title, cells in stops.further.items():
        has_clock_times = re.search(r"(?i)\d(:\d| ?[ap]m\b)", " ".join(cells))
        if has_clock_times and _WINDOW_WORDS.search(plain_title(title)):
            raise InputError(
                f"{stops.table.header_place}: {title!r} seems to hold time windows; write them in "
                "two columns, earliest and latest, or rename it to plan without them"
            )


def _check_reload(stops: Stops, reload: object) -> None:
    is_bare = isinstance(reload, str) and re.fullmatch(r"[1-5]?\d", reload) and int(reload) > 0
    if is_bare and (stops.geographic or _is_on_the_clock(stops)):
        raise InputError(
            f"--reload {reload} could be seconds or minutes; write {reload}m or {reload}s"
        )


def _check_not_degrees(stops: Stops) -> None:
    points = stops.coordinates[~np.isnan(stops.coordinates).any(axis=1)]
    if len(points) < 2 or np.abs(points).max() > 180 or (points % 1 != 0).mean() < 0.5:
        return
    spans, reaches = np.ptp(points, axis=0), np.abs(points).max(axis=0)
    if spans.max() < 20 or (spans < 0.6 * reaches).any():
        x, y = (_quoted(stops.table.title(axis)) for axis in "xy")
        raise InputError(
            f"{stops.source}: as metres, x and y put all stops within {spans.max():.2g} m; "
            f"if they are degrees, add --column lon={x} --column lat={y}, and else --unit km or m"
        )


def _far_stop(stops: Stops) -> tuple[int, str] | None:
    """A lone place that is far out from the others, and a message about it."""
    points = np.unique(stops.coordinates[~np.isnan(stops.coordinates).any(axis=1)], axis=0)
    if len(points) < 2:
        return None
    radii = stops.metres(np.median(points, axis=0), points)
    is_far = radii > max(_FAR, _FAR_IN_RADII * np.median(radii))
    for point in points[is_far | (stops.geographic & ~points.any(axis=1))]:
        if (gap := np.partition(stops.metres(point, points), 1)[1]) > _FAR:
            stop = int((stops.coordinates == point).all(axis=1).argmax())
            return stop, f"{stops.describe(stop)} lies {gap / 1000:,.0f} km from any other stop"
    return None


def _check_far_stop_agrees(stops: Stops, times: Times) -> None:
    if stops.unit and (far := _far_stop(stops)):
        metres = stops.metres(stops.coordinates[far[0]], stops.coordinates)
        if ((metres > _FAR) & (3.6 * metres > _FASTEST * times.seconds[far[0]])).any():
            raise InputError(
                f"{far[1]}, but is near them in {times.source}; correct its coordinates"
            )


def _check_sentinel(stops: Stops, times: Times) -> None:
    """Looks for a number such as 9999 that stands for a missing road."""
    seconds = times.seconds
    top = seconds.max(where=seconds < np.inf, initial=0)
    number = round(top / times.scale, 6)
    is_nines = number >= 999 and set(f"{number:.0f}") == {"9"} and number % 1 == 0
    if number < 1e4 and not is_nines:
        return
    rest = seconds.max(where=seconds < top, initial=0)
    is_round = math.log10(number).is_integer() or math.log2(number + 1).is_integer()
    factor = (1 if number > 999 else 2) if is_nines else 5 if is_round else 100
    if top > factor * rest > 0 or number >= 1e9:
        origin, target = divmod(int((seconds == top).argmax()), len(seconds))
        raise InputError(
            f"{times.source}: the leg from {stops.names[origin]!r} to {stops.names[target]!r} is "
            f"{number:.12g}, which looks like a mark for 'no road'; leave such cells empty"
        )


def _check_instant_legs(stops: Stops, times: Times) -> None:
    is_instant, size = times.seconds == 0, len(stops.names)
    counts = is_instant.sum(axis=1)
    # If x and y have no unit, only a leg across much of the map is surely long.
    extent = np.nan_to_num(np.fmax.reduce(stops.coordinates) - np.fmin.reduce(stops.coordinates))
    longest = max(_LONGEST_INSTANT_LEG, 0 if stops.unit else extent.max() / 4)
    for stop in np.argsort(-counts, kind="stable")[: np.count_nonzero(counts > 1)]:
        others = np.flatnonzero(is_instant[stop])
        metres = np.nan_to_num(stops.metres(stops.coordinates[stop], stops.coordinates[others]))
        if metres.max() > longest:
            fault = f"{stops.names[others[metres.argmax()]]!r}, {metres.max() / 1000:,.1f} km away"
        elif len(others) == size > 3 and is_instant[:, stop].all() and not is_instant.all():
            fault = "every other stop, though those lie apart"
        else:
            continue
        raise InputError(
            f"{stops.describe(stop)} is no time from {fault}, says {times.source}; "
            "write the real time, or leave the cell empty if there is no road"
        )


def _check_seconds(stops: Stops, times: Times) -> None:
    """A matrix without a unit is in seconds, unless something speaks against that."""
    legs = times.seconds[:_MOST_SAMPLED_STOPS]
    legs = legs[(legs > 0) & (legs < np.inf)]
    if times.unit or not len(legs):
        return
    if np.median(legs) < 1:
        raise InputError(
            f"{times.source}: as seconds, most legs take less than one; "
            "say what its numbers are, as in --unit h or --unit km"
        )
    is_short = _is_on_the_clock(stops) and np.median(legs) < _FEWEST_SECONDS
    if not stops.unit and (is_short or stops.windows.unit in ("min", "h")):
        raise InputError(
            f"{times.source}: beside these windows, its numbers could be seconds or minutes; "
            "say which with --unit s or --unit min"
        )


def _is_on_the_clock(stops: Stops) -> bool:
    return stops.windows.has_clock and stops.windows.unit != "s"


def _sampled_legs(stops: Stops, times: Times) -> NDArray[np.float64]:
    """Rows of straight metres and seconds, for legs that are long enough to judge."""
    chosen = np.arange(0, len(stops.names), math.ceil(len(stops.names) / _MOST_SAMPLED_STOPS))
    origins, targets = (side.ravel() for side in np.meshgrid(chosen, chosen))
    metres = stops.metres(stops.coordinates[origins], stops.coordinates[targets])
    seconds = times.seconds[origins, targets]
    is_judged = (metres > _SHORTEST_JUDGED_LEG) & (seconds > 0) & (seconds < np.inf)
    return np.column_stack([metres, seconds])[is_judged]


def _check_speeds(
    stops: Stops, times: Times, metres: NDArray[np.float64], seconds: NDArray[np.float64]
) -> None:
    """Looks for a wrong unit. A ferry slows some legs, so only the quick ones can be too slow."""
    unit, numbers = times.unit or "s", seconds / times.scale
    if unit in METRES_IN:
        usual, least = np.quantile(numbers * METRES_IN[unit] / metres, [0.5, 0.1])
        if not stops.unit or (usual > 0.7 and (least < 20 or times.is_routed)):
            return
        fault = f"its roads are {usual:.2g} times as long as straight lines"
    else:
        usual, quick = np.quantile(3.6 * metres / seconds, [0.5, 0.9])
        slowest = {"": _METRE_A_SECOND, "s": 0}.get(times.unit, _SLOWEST)
        if usual <= _FASTEST and (quick >= slowest or not stops.unit):
            return
        fault = f"the vehicle would drive at {float(f'{usual:.2g}'):,g} km/h"
    ratio = float(np.median(numbers / metres))
    fitting = [one for one, size in SECONDS_IN.items() if 2 < 3.6 / (ratio * size) < _FASTEST]
    fitting += [one for one, size in METRES_IN.items() if 1 <= ratio * size < 2.2]
    advice = " or ".join(f"--unit {one}" for one in fitting or ["s"])
    raise InputError(
        f"{times.source}: in the unit {unit!r}, {fault}; say what its numbers are, as in {advice}, "
        "or correct the coordinates"
    )


def _check_order(
    stops: Stops, times: Times, metres: NDArray[np.float64], seconds: NDArray[np.float64]
) -> None:
    """Far stops take longer than near ones, unless the stops were sorted without the matrix."""
    if times.is_routed or not stops.unit or len(metres) < 100 or not np.ptp(seconds):
        return
    ranks = [values.argsort().argsort() for values in (metres, seconds)]
    if max(np.min(np.corrcoef(ranks)), np.min(np.corrcoef(metres, seconds))) < 0.15:
        raise InputError(
            f"{times.source}: its times have nothing to do with the coordinates in {stops.source}; "
            "put its rows and columns in the order of the stops, or give them the stops' names"
        )


def _check_service(stops: Stops, times: Times) -> None:
    service = stops.column("service")[1:]
    if not (service > 0).any() or stops.table.units["service"]:
        return
    if not any(is_number(cell) and cell.strip("0.,") for cell in stops.table.cells("service")):
        return  # Its cells have units of their own.
    is_real = stops.geographic or _is_on_the_clock(stops)
    is_short = is_real and np.median(service[service > 0]) < _FEWEST_SECONDS
    if {times.unit, stops.windows.unit} & {"min", "h"} or is_short:
        title = stops.table.title("service")
        raise InputError(
            f"{stops.table.header_place}: {title!r} could be in seconds or in minutes; call it "
            f"'service (s)' or 'service (min)', or add --column \"service (min)={title}\""
        )
