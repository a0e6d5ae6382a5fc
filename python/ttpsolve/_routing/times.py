"""The seconds between stops: from a matrix of times or distances, or along straight lines."""

import math
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve._core import InputError
from ttpsolve._io.files import read_bytes, source_name
from ttpsolve._io.output import Listener
from ttpsolve._model import checks
from ttpsolve._routing.earth import great_circle
from ttpsolve._routing.matrix import Matrix, is_counting, square_array
from ttpsolve._routing.matrix_csv import read_matrix_csv
from ttpsolve._routing.osrm import matrix_of_reply, parse_reply, warn_if_elsewhere
from ttpsolve._routing.stops import Stops, as_cell

DEFAULT_SPEED = 30  # In km/h.

_SECONDS_IN = {"s": 1, "min": 60, "h": 3600}
_METRES_IN = {"m": 1, "km": 1000, "mi": 1609.344}
UNITS = [*_SECONDS_IN, *_METRES_IN]

_MOST_BYTES = 640 << 20  # The largest matrix needs about 450 MiB at full precision.


def travel_times(
    stops: Stops, given: Any, unit: str | None, speed: float | None, tell: Listener
) -> NDArray[np.float64]:
    """A row for each origin, where infinity is a road that does not exist."""
    if unit is not None:
        checks.one_of("unit", unit, UNITS)
    if speed is not None and not 0 < checks.real("the speed", speed) < math.inf:
        raise InputError(f"the speed must be above 0 km/h, not {speed}")
    if given is None:
        if unit is not None and (stops.geographic or unit in _SECONDS_IN):
            raise InputError(f"the unit {unit!r} is for a matrix, and there is none (--times)")
        values, unit = _straight_lines(stops), unit or "m"
    else:
        matrix, own_unit = _as_matrix(given, stops, tell)
        if own_unit and unit not in (None, own_unit):
            raise InputError(f"{matrix.source}: OSRM's unit is {own_unit!r}, not {unit!r}")
        values, unit = matrix.arranged(stops, tell), own_unit or unit or "s"

    if unit in _METRES_IN:
        values *= _METRES_IN[unit] * 3.6 / (speed or DEFAULT_SPEED)
    elif speed is None:
        values *= _SECONDS_IN[unit]
    else:
        raise InputError("a speed is for distances, but the matrix holds times; see --unit")
    return values


def _straight_lines(stops: Stops) -> NDArray[np.float64]:
    stops.require_coordinates("a route without a matrix of times")
    points = stops.coordinates
    values = np.empty((len(points), len(points)))
    for row, point in enumerate(points):
        values[row] = (
            great_circle(point, points) if stops.geographic else np.hypot(*(points - point).T)
        )
    return values


def _as_matrix(given: Any, stops: Stops, tell: Listener) -> tuple[Matrix, str | None]:
    """The matrix, and its unit if it has one of its own."""
    name = "<times>"
    if isinstance(given, str | os.PathLike):
        name, content = source_name(given), read_bytes(given, _MOST_BYTES)
        if not content[:4096].lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"{"):
            return read_matrix_csv(content, name, set(stops.names)), None
        given = parse_reply(content, name)
        del content  # The largest table needs the room.
    if isinstance(given, Mapping):
        found = matrix_of_reply(given, name)
        warn_if_elsewhere(given, name, stops, tell)
        return found
    values = square_array(given, name)
    if hasattr(given, "columns"):  # It is a DataFrame.
        left, top = ([as_cell(label) for label in side] for side in (given.index, given.columns))
        is_unnamed = is_counting(left) and not is_counting(top)
        return Matrix(name, values, None if is_unnamed else left, top), None
    return Matrix(name, values), None
