"""The seconds between stops: from a matrix, a router's reply, a server, or along straight lines."""

import functools
import itertools
import json
import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve._core import InputError
from ttpsolve._io.messages import Listener
from ttpsolve._io.paths import source_name
from ttpsolve._io.spreadsheets import read_spreadsheet
from ttpsolve._io.tables import Cell
from ttpsolve._model import checks
from ttpsolve._model.units import METRES_IN, SECONDS_IN
from ttpsolve._routing.matrix import Matrix, matrix_of_array, square_array
from ttpsolve._routing.matrix_sheet import matrix_of_sheet
from ttpsolve._routing.reply import read_reply
from ttpsolve._routing.stops import Stops

DEFAULT_SPEED = 30  # In km/h.
UNITS = [*SECONDS_IN, *METRES_IN]

_MOST_BYTES = 640 << 20  # The largest matrix needs about 450 MiB at full precision.


@dataclass(frozen=True)
class Times:
    """The legs between the stops, with a row for each origin.

    Attributes:
        source: The name of the matrix in messages. It is empty for straight lines.
        seconds: Without load. Infinity is a road that does not exist.
        unit: That of the numbers which were given, or "" if nothing said which it is.
        scale: The seconds in one such unit.
        metres: The lengths of the legs, if a router gave them.
        is_routed: Whether a router gave them for places that it has confirmed.
        speed: The km/h at which distances became times, or None if times were given.
    """

    source: str
    seconds: NDArray[np.float64]
    unit: str
    scale: float = 1
    metres: NDArray[np.float64] | None = None
    is_routed: bool = False
    speed: float | None = None


def travel_times(
    stops: Stops,
    given: Any,
    sheet: str | None,
    unit: str | None,
    speed: float | None,
    tell: Listener,
) -> Times:
    if unit is not None:
        checks.one_of("unit", unit, UNITS)
    if speed is not None and not 0 < checks.real("the speed", speed) < math.inf:
        raise InputError(f"the speed must be above 0 km/h, not {speed}")
    if given is None:
        return _straight_lines(stops, unit, speed)

    name, metres = "<times>", None
    if isinstance(given, str | os.PathLike):
        name = source_name(given)
        given = _read_file(given, name, sheet, stops, tell)
    if isinstance(given, Mapping):
        seconds, metres = read_reply(given, name, stops)
        values, own_unit = (metres, "m") if seconds is None else (seconds, "s")
        assert values is not None
        metres = metres.copy() if metres is values else metres
    else:
        matrix = given if isinstance(given, Matrix) else matrix_of_array(given)
        name, values, own_unit = matrix.source, matrix.arranged(stops, tell), matrix.unit or ""
    if own_unit and unit not in (None, own_unit):
        raise InputError(f"{name}: its own unit is {own_unit!r}, not {unit!r}; leave out --unit")
    unit = own_unit or unit or ""
    if speed is not None and unit not in METRES_IN:
        raise InputError("a speed is for distances, but the matrix holds times; see --unit")
    scale = _seconds_for(unit, speed) if unit in METRES_IN else SECONDS_IN[unit or "s"]
    if scale != 1:
        values *= scale
    is_routed = isinstance(given, Mapping) and "sources" in given
    speed = (speed or DEFAULT_SPEED) if unit in METRES_IN else None
    return Times(name, values, unit, scale, metres, is_routed, speed)


def saved_times(times: Times, stops: Stops, as_json: bool) -> bytes:
    """A file that `travel_times` reads. As JSON, it also holds any distances."""
    if not as_json:
        rows: list[list[Cell]] = [["seconds", *stops.names]]
        named = (
            [name, *_listed(row)] for name, row in zip(stops.names, times.seconds, strict=True)
        )
        return stops.table.dialect.encode(itertools.chain(rows, named))
    stops.require_coordinates("a matrix as JSON", geographic=True)
    reply: dict[str, Any] = {"code": "Ok", "durations": list(map(_listed, times.seconds))}
    if times.metres is not None:
        reply["distances"] = list(map(_listed, times.metres))
    reply["sources"] = [{"location": point, "distance": 0} for point in stops.coordinates.tolist()]
    return json.dumps(reply, separators=(",", ":")).encode()


def _listed(row: NDArray[np.float64]) -> list[Cell]:
    return [None if value == math.inf else value for value in row.tolist()]


def _seconds_for(length: str, speed: float | None) -> float:
    return METRES_IN[length] * 3.6 / (speed or DEFAULT_SPEED)


def _straight_lines(stops: Stops, unit: str | None, speed: float | None) -> Times:
    stops.require_coordinates("a route without a matrix of times")
    if unit is not None and (stops.geographic or unit in SECONDS_IN):
        raise InputError(f"the unit {unit!r} is for a matrix, and there is none (--times)")
    if stops.unit and unit not in (None, stops.unit):
        raise InputError(f"{stops.source}: x and y are in {stops.unit!r}; leave out --unit {unit}")
    scale = _seconds_for("m" if stops.unit else unit or "m", speed)
    seconds = np.empty((len(stops.names), len(stops.names)))
    for row, point in enumerate(stops.coordinates):
        seconds[row] = scale * stops.metres(point, stops.coordinates)
    return Times("", seconds, stops.unit or unit or "", scale, speed=speed or DEFAULT_SPEED)


def _read_file(
    path: Any, name: str, sheet: str | None, stops: Stops, tell: Listener
) -> Matrix | dict[str, Any]:
    def parse_json(text: str) -> Matrix | dict[str, Any]:
        try:
            found = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{name}: this is no valid JSON: {error}") from None
        return found if isinstance(found, dict) else Matrix(name, square_array(found, name)[0])

    return read_spreadsheet(
        path,
        functools.partial(matrix_of_sheet, names=set(stops.names)),
        tell,
        sheet=sheet,
        option="--sheet times=",
        parse_json=parse_json,
        most_bytes=_MOST_BYTES,
    )
