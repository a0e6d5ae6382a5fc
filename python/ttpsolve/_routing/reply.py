"""The reply of a router's table service: OSRM, openrouteservice or GraphHopper."""

import contextlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve._core import InputError
from ttpsolve._model.units import METRES_IN
from ttpsolve._routing.earth import great_circle
from ttpsolve._routing.matrix import positions, square_array
from ttpsolve._routing.stops import Stops

# These are in metres. A router moves each stop to the nearest road.
_FARTHEST_FROM_ROAD = 1000
_SAME_PLACE = 5
_NEAR_PLACE = 250

Array = NDArray[np.float64]


def read_reply(
    reply: Mapping[str, Any], name: str, stops: Stops
) -> tuple[Array | None, Array | None]:
    """The seconds and the metres between the stops, in their order. It has one at least."""
    if reply.get("code", "Ok") != "Ok":
        raise InputError(f"{name}: OSRM answered {reply['code']}: {reply.get('message', '')}")
    keys = "durations" if "durations" in reply else "times", "distances"
    advice = "; ask OSRM without sources and destinations"
    seconds, metres = (
        None if reply.get(key) is None else square_array(reply[key], name, advice)[0]
        for key in keys
    )
    tables = [table for table in (seconds, metres) if table is not None]
    if not tables or tables[0].shape != tables[-1].shape:
        raise InputError(f"{name}: expected the reply of OSRM's table service, with durations")
    order = _match(reply, name, stops, len(tables[0]))
    try:
        guessed = np.array(reply.get("fallback_speed_cells", []), int).reshape(-1, 2)
        for table in tables:
            table[guessed[:, 0], guessed[:, 1]] = np.nan
        if metres is not None:
            metres *= METRES_IN[reply.get("metadata", {}).get("query", {}).get("units") or "m"]
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise InputError(f"{name}: this is no valid reply of a router: {error!r}") from None

    for number, table in enumerate(tables):
        if order != list(range(len(table))):
            table = tables[number] = table[np.ix_(order, order)]
        np.fill_diagonal(table, 0)
        np.copyto(table, np.inf, where=np.isnan(table))
    if tables[0].min() < 0:
        origin, target = divmod(int(tables[0].argmin()), len(order))
        raise InputError(
            f"{name}: the reply is faulty at the leg from {stops.names[origin]!r} to "
            f"{stops.names[target]!r}, which is {tables[0].min():g}; correct that number"
            + (", or ask for durations" if seconds is None else "")
        )
    np.maximum(tables[-1], 0, out=tables[-1])  # OSRM's distance of a tiny leg can be below 0.
    return None if seconds is None else tables[0], None if metres is None else tables[-1]


def check_placed(stops: Stops, moved: Array, name: str) -> None:
    """Far off its map, OSRM still answers Ok. It then `moved` a stop by many metres."""
    if moved.max() > _FARTHEST_FROM_ROAD:
        raise InputError(
            f"{stops.describe(int(moved.argmax()))} lies {moved.max() / 1000:,.1f} km from the "
            f"nearest road of {name}; correct its coordinates, or use a map that covers it"
        )


def _match(reply: Mapping[str, Any], name: str, stops: Stops, size: int) -> list[int]:
    """For each stop, its row in the reply."""
    sources, targets = (
        _field(reply, side, "location", size) for side in ("sources", "destinations")
    )
    if sources is not None and targets is not None and not np.array_equal(sources, targets):
        raise InputError(f"{name}: its sources and destinations differ; ask OSRM without them")
    moved = _field(reply, "sources", "distance", size)
    if sources is None or not stops.geographic or np.isnan(stops.coordinates).any():
        order = positions(stops, size, name)
    else:
        order = _by_location(sources.reshape(size, 2), moved, name, stops)
    if moved is not None:
        check_placed(stops, moved[order], name)
    return order


def _by_location(sources: Array, moved: Array | None, name: str, stops: Stops) -> list[int]:
    """A stop fits a place of the reply if it lies as far from it as the router says."""

    def misfit(points: Array, rows: list[int] | slice) -> Array:
        return np.abs(great_circle(points, sources[rows]) - (0 if moved is None else moved[rows]))

    points, orders = stops.coordinates, []
    with contextlib.suppress(InputError):
        orders.append(positions(stops, len(sources), name))
    if orders and misfit(points, orders[0]).max() <= _SAME_PLACE:
        return orders[0]
    nearest = [int(misfit(point, slice(None)).argmin()) for point in points]
    if not orders or len(set(nearest)) == len(np.unique(points, axis=0)):
        orders.insert(0, nearest)
    metres = misfit(points, orders[0])
    if metres.max() > (_FARTHEST_FROM_ROAD if moved is None else _NEAR_PLACE):
        raise InputError(
            f"{stops.describe(int(metres.argmax()))} lies {metres.max() / 1000:,.1f} km from its "
            f"place in {name}; ask the router for these stops, with the longitude first"
        )
    return orders[0]


def _field(reply: Mapping[str, Any], side: str, key: str, count: int) -> Array | None:
    with contextlib.suppress(KeyError, TypeError, ValueError):
        values = np.array([one[key] for one in reply[side]], np.float64)
        return values.reshape((count, 2) if key == "location" else count)
    return None
