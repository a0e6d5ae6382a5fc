"""The reply of OSRM's `table` service."""

import contextlib
import json
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.output import Listener
from ttpsolve._io.spreadsheet import decode
from ttpsolve._routing.earth import great_circle
from ttpsolve._routing.matrix import Matrix, square_array
from ttpsolve._routing.stops import Stops

_FARTHEST_FROM_ROAD = 2000  # In metres. OSRM moves each stop to the nearest road.


def parse_reply(content: bytes, name: str) -> dict[str, Any]:
    """The JSON object, with its table as an array.

    The json module would need 800 MB for the largest table, so it gets one row at a time.
    """
    if b"\0" in content[:4]:
        content = decode(content, name).encode()
    tables: dict[str, list[NDArray[np.float64]]] = {}
    rest, done = [], 0
    try:
        for opening in re.finditer(rb'"(durations|distances)"\s*:\s*\[(?=\s*\[)', content):
            key = opening[1].decode()
            rows = tables[key] = []
            rest.append(content[done : opening.end()])
            done = opening.end()
            is_needed = key == "durations" or b'"durations"' not in content
            while row := re.compile(rb"\s*,?\s*(\[[^\]]*\])").match(content, done):
                if len(rows) > _core.MAX_STOPS:
                    raise InputError(f"{name}: its table is above the limit of 5,000 stops")
                if is_needed:
                    rows.append(np.array(json.loads(row[1]), dtype=np.float64))
                done = row.end()
        reply = json.loads(b"".join([*rest, content[done:]]))
    except InputError:
        raise
    except (ValueError, TypeError, RecursionError) as error:
        raise InputError(f"{name}: this is no valid reply of OSRM: {error}") from None
    return {**reply, **tables}


def matrix_of_reply(reply: Mapping[str, Any], name: str) -> tuple[Matrix, str]:
    """The table and its unit."""
    if reply.get("code", "Ok") != "Ok":
        raise InputError(f"{name}: OSRM answered {reply['code']}: {reply.get('message', '')}")
    key = "durations" if "durations" in reply else "distances"
    if key not in reply:
        raise InputError(f"{name}: expected the reply of OSRM's table service, with durations")
    values = square_array(reply[key], name, "; ask OSRM without sources and destinations")
    sources, targets = (
        _locations(reply, side, len(values)) for side in ("sources", "destinations")
    )
    if sources is not None and targets is not None and not np.array_equal(sources, targets):
        raise InputError(f"{name}: its sources and destinations differ; ask OSRM without them")
    return Matrix(name, values), "s" if key == "durations" else "m"


def warn_if_elsewhere(reply: Mapping[str, Any], name: str, stops: Stops, tell: Listener) -> None:
    """A request in another order, or with latitude first, would give wrong times silently."""
    sources = _locations(reply, "sources", len(stops.names))
    if sources is None or not stops.geographic:
        return
    metres = np.nan_to_num(great_circle(sources, stops.coordinates))
    if metres.max() > _FARTHEST_FROM_ROAD:
        tell(
            "warning",
            f"{stops.describe(int(metres.argmax()))} lies {metres.max() / 1000:.0f} km from its "
            f"place in {name}; OSRM needs the stops in their order, with the longitude first",
        )


def _locations(reply: Mapping[str, Any], side: str, count: int) -> NDArray[np.float64] | None:
    with contextlib.suppress(KeyError, TypeError, ValueError):
        return np.array([one["location"] for one in reply[side]], np.float64).reshape(count, 2)
    return None
