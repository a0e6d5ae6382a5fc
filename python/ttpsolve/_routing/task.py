"""One task for the core: stops, their travel times and a vehicle."""

import hashlib
import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.messages import Listener
from ttpsolve._io.sheet import as_cell
from ttpsolve._io.table import plain_title
from ttpsolve._model import checks
from ttpsolve._model.durations import parse_duration
from ttpsolve._model.plan import Plan, fits_shift
from ttpsolve._model.solution import Solution, arrays
from ttpsolve._routing.stops import Stops
from ttpsolve._routing.times import Times

_ANYWHERE = "anywhere"


def checked_vehicle(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those arguments of `route` that describe the vehicle. The core checks their ranges."""
    names = ("capacity", "deliver", "loaded_speed", "loaded_cost", "cost_per_hour", "shift", "end")
    vehicle = {name: arguments[name] for name in names}
    if isinstance(vehicle["shift"], str):
        vehicle["shift"] = parse_duration(vehicle["shift"])
    if vehicle["cost_per_hour"] is None:
        vehicle["cost_per_hour"] = 0
    for name in ("capacity", "shift", "cost_per_hour", "loaded_speed", "loaded_cost"):
        if vehicle[name] is not None or name.startswith("loaded"):
            vehicle[name] = checks.real(name, vehicle[name])
    checks.of_type("deliver", vehicle["deliver"], bool)
    vehicle["end"] = None if vehicle["end"] is None else as_cell(vehicle["end"])
    return vehicle


class Task:
    """A checked task. Its solutions list stops by their index, and flag the rows after the first.

    Args:
        vehicle: As `checked_vehicle` gives it.
    """

    def __init__(
        self, stops: Stops, legs: Times, vehicle: Mapping[str, Any], tell: Listener
    ) -> None:
        self.stops, self._metres, times = stops, legs.metres, legs.seconds
        self.index = {name: number for number, name in enumerate(stops.names)}
        (end,) = stops.as_named([vehicle["end"] or stops.names[0]])
        is_open = end.lower() == _ANYWHERE and end not in self.index
        self.end = None if is_open else self.find(end, "the end")
        self.vehicle = {**vehicle, "end": self.end}
        if self.vehicle["loaded_cost"] != 1 and not self.vehicle["cost_per_hour"]:
            tell("warning", "the loaded cost changes nothing without a cost per hour")

        weights, services = (np.nan_to_num(stops.column(role)) for role in ("weight", "service"))
        if self.vehicle["capacity"] is None:
            self.vehicle["capacity"] = math.fsum(weights)
        items = np.column_stack([stops.stop_of_row, weights, stops.column("value"), services])[1:]
        #: For each stop, the numbers of its items.
        self.items_at: list[list[int]] = [[] for _ in stops.names]
        for item, stop in enumerate(stops.stop_of_row[1:]):
            self.items_at[stop].append(item)
        self.is_required: NDArray[np.bool_] = np.isnan(items[:, 2])
        # A visit serves one item at least, except at the start and the end.
        self._has_choice_of_items = any(
            len(here) > (stop not in (0, self.end)) and not self.is_required[here].all()
            for stop, here in enumerate(self.items_at)
        )
        self._check_roads(times)
        self.native = _core.Routing(
            times, np.pad(items, ((0, 0), (0, 2))), [], [self.vehicle], False
        )
        digest = hashlib.sha256(repr([stops.names, self.vehicle]).encode() + items.tobytes())
        digest.update(times.data)
        #: A hash that tells this task from any other.
        self.digest = digest.hexdigest()

    def find(self, name: str, place: str) -> int:
        """The index of a stop. `place` begins the message if there is none of that name."""
        if name not in self.index:
            hint = checks.did_you_mean(name, [*self.index, _ANYWHERE])
            raise InputError(f"{place}: {self.stops.source} has no stop {name!r}{hint}")
        return self.index[name]

    def _check_roads(self, times: NDArray[np.float64]) -> None:
        has_road = np.isfinite(times)
        if has_road.all():
            return
        needed = np.zeros(len(times), bool)
        needed[np.array(self.stops.stop_of_row[1:], int)[self.is_required]] = True
        needed[self.end or 0] = True
        ways = [(0, has_road, "cannot be reached from the start")]
        if self.end is not None:
            ways.append((self.end, has_road.T, "has no way to the end of the route"))
        for origin, roads, fault in ways:
            if (cut_off := needed & ~_reachable(origin, roads)).any():
                stop = self.stops.describe(int(cut_off.argmax()))
                raise InputError(f"{stop} must be visited, but {fault}")

    def scores(self, solution: Solution) -> dict[str, Any]:
        return self.native.evaluate(arrays(solution))

    def is_in_shift(self, solution: Solution) -> bool:
        shift = self.vehicle["shift"]
        return shift is None or fits_shift(self.scores(solution)["time"], shift)

    def plan_of(self, solution: Solution) -> Plan:
        scores, names = self.scores(solution), self.stops.names
        (route,) = scores.pop("routes")
        visits = [(stop, arrival, load) for stop, arrival, _, _, load in route["visits"]]
        for name in ("paid_time", "unserved", "lateness"):
            del scores[name]
        visited = {stop for stop, _, _ in visits}
        points = zip(names, self.stops.coordinates.tolist(), strict=True)
        columns = self._columns(visits, solution)
        return Plan(
            stops=tuple(names[stop] for stop, _, _ in visits),
            left_out=tuple(name for stop, name in enumerate(names) if stop not in visited),
            rows=tuple(sorted(self.stops.table_rows[item + 1] for item in solution.items)),
            visits=columns,
            kilometres=None if self._metres is None else columns["km"][-1],
            capacity=self.vehicle["capacity"],
            coordinates={name: (x, y) for name, (x, y) in points if not math.isnan(x + y)},
            geographic=self.stops.geographic,
            **scores,
        )

    def _columns(
        self, visits: list[tuple[int, float, float]], solution: Solution
    ) -> dict[str, list[Any]]:
        stops, order = self.stops, [stop for stop, _, _ in visits]
        served = [[i for i in self.items_at[stop] if solution.packing[i]] for stop in order]
        if self.end == 0:
            served[-1] = []  # A round trip serves the start when it sets out.
        columns: dict[str, list[Any]] = {
            "stop": [stops.names[stop] for stop in order],
            "arrival": [round(arrival, 3) for _, arrival, _ in visits],
            "load": [round(load, 9) for _, _, load in visits],
            "vehicle": ["1"] * len(order),
            "visit": list(range(len(order))),
        }
        if self._metres is not None:
            driven = np.cumsum([0, *self._metres[order[:-1], order[1:]]])
            columns["km"] = (driven / 1000).round(3).tolist()
        if self._has_choice_of_items:
            columns["items"] = [
                " ".join(str(k) for k, item in enumerate(self.items_at[stop], 1) if item in taken)
                for stop, taken in zip(order, map(set, served), strict=True)
            ]
        if not np.isnan(stops.coordinates).all():
            axes = {"lat": 1, "lon": 0} if stops.geographic else {"x": 0, "y": 1}
            for title, axis in axes.items():
                values = stops.coordinates[order, axis].tolist()
                columns[title] = [None if math.isnan(value) else value for value in values]
        for role, column in stops.amounts.items():
            amounts = np.nan_to_num(column[1:]).tolist()
            columns[role] = [round(math.fsum(amounts[i] for i in items), 9) for items in served]

        # The start and the end show their own first row, even where nothing is served.
        shown = [[item + 1 for item in items] for items in served]
        for position in (0, -1):
            shown[position] = sorted({stops.stop_of_row.index(order[position]), *shown[position]})
        for title, cells in stops.further.items():
            joined = [
                "; ".join(dict.fromkeys(cells[r] for r in rows if cells[r])) for rows in shown
            ]
            is_taken = plain_title(title) in (*columns, "items")
            columns[f"{title} (stops)" if is_taken else title] = joined
        return columns


def _reachable(origin: int, has_road: NDArray[np.bool_]) -> NDArray[np.bool_]:
    reached: NDArray[np.bool_] = np.arange(len(has_road)) == origin
    waiting = [origin]
    while waiting and not reached.all():
        found = np.flatnonzero(has_road[waiting.pop()] & ~reached)
        reached[found] = True
        waiting += found.tolist()
    return reached
