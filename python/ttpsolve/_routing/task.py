"""One task for the core: stops, their travel times and a fleet."""

import hashlib
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.messages import Listener
from ttpsolve._model import checks
from ttpsolve._model.solution import Solution, arrays
from ttpsolve._routing.fleet import Vehicle
from ttpsolve._routing.stops import Stops
from ttpsolve._routing.times import Times

_ANYWHERE = "anywhere"
#: Values that stay out of a task's digest, which is then that of every release.
_PLAIN_VEHICLE = {"count": 1, "fixed_cost": 0, "waiting_cost": 1, "reload": None, "speed": 1}


class Task:
    """A checked task. Its solutions are those of the core, and flag the rows after the first.

    Attributes:
        is_required: For each item, whether it has no value.
        has_work: Whether it has any weight or service, unlike a row that only names an end.
        ends: For each kind of vehicle, its last stop, or None if it ends anywhere.
        kinds: The kinds of vehicle as the core has them.
        metres: The lengths of the legs, if a router gave them.
        digest: A hash that tells this task from any other.
    """

    def __init__(
        self, stops: Stops, times: Times, fleet: list[Vehicle], partial: bool, tell: Listener
    ) -> None:
        self.stops, self.fleet, self.partial, self.metres = stops, fleet, partial, times.metres
        self.index = {name: number for number, name in enumerate(stops.names)}
        self.ends = [self._end_of(vehicle) for vehicle in fleet]
        if any(one.loaded_cost != 1 and not one.cost_per_hour for one in fleet):
            tell("warning", "the loaded cost changes nothing without a cost per hour")

        roles = ("weight", "service", "delivery", "pickup")
        weights, *amounts = (np.nan_to_num(stops.column(role)) for role in roles)
        items = np.column_stack([stops.stop_of_row, weights, stops.column("value"), *amounts])[1:]
        self.is_required: NDArray[np.bool_] = np.isnan(items[:, 2])
        self.has_work: NDArray[np.bool_] = items[:, [1, 3, 4, 5]].sum(axis=1) > 0
        # A visit serves one item at least, except at the start and the ends.
        self.has_choice_of_items = any(
            len(here) > (stop not in (0, *self.ends))
            and (partial or not self.is_required[here].all())
            for stop, here in enumerate(stops.items_at)
        )
        self._check_roads(times.seconds)
        self.kinds = [self._for_core(one, times) for one in fleet]
        windows = zip(stops.names, stops.windows.earliest, stops.windows.latest, strict=True)
        self.native = _core.Routing(times.seconds, items, list(windows), self.kinds, partial)
        self.digest = self._digest(items, times.seconds)

    @property
    def num_vehicles(self) -> int:
        return sum(vehicle.count for vehicle in self.fleet)

    def find(self, name: str, place: str) -> int:
        """The index of a stop. `place` begins the message if there is none of that name."""
        if name not in self.index:
            hint = checks.did_you_mean(name, [*self.index, _ANYWHERE])
            raise InputError(f"{place}: {self.stops.source} has no stop {name!r}{hint}")
        return self.index[name]

    def scores(self, solution: Solution) -> dict[str, Any]:
        return self.native.evaluate(arrays(solution))

    def _end_of(self, vehicle: Vehicle) -> int | None:
        (end,) = self.stops.as_named([vehicle.end or self.stops.names[0]])
        is_open = end.lower() == _ANYWHERE and end not in self.index
        place = f"{vehicle.place}, its end" if vehicle.place else "the end"
        return None if is_open else self.find(end, place)

    def _for_core(self, vehicle: Vehicle, times: Times) -> dict[str, Any]:
        kind = {**vars(vehicle), "end": self._end_of(vehicle), "speed": 1.0}
        del kind["kind"], kind["place"]
        if vehicle.capacity is None:
            kind["capacity"] = math.fsum(np.nan_to_num(self.stops.weights))
        if vehicle.speed is not None:
            if times.speed is None:
                raise InputError(
                    f"{vehicle.place} has a speed, which is for distances, but the matrix holds "
                    "times; remove that column, or see --unit"
                )
            kind["speed"] = vehicle.speed / times.speed
        return kind

    def _digest(self, items: NDArray[np.float64], seconds: NDArray[np.float64]) -> str:
        facts: list[object] = [self.stops.names]
        for kind in self.kinds:
            facts.append({k: v for k, v in kind.items() if (k, v) not in _PLAIN_VEHICLE.items()})
        windows, names = self.stops.windows, [vehicle.kind for vehicle in self.fleet]
        if self.partial or windows.exist or windows.has_clock or any(names) or items[:, 4:].any():
            facts += [self.partial, windows, names, items[:, 4:].tobytes()]
        digest = hashlib.sha256(repr(facts).encode() + items[:, :4].tobytes())
        digest.update(seconds.data)
        return digest.hexdigest()

    def _check_roads(self, seconds: NDArray[np.float64]) -> None:
        has_road = np.isfinite(seconds)
        if has_road.all():
            return
        ends = [end for end in self.ends if end is not None]
        needed = np.zeros(len(seconds), bool)
        needed[np.array(self.stops.stop_of_row[1:], int)[self.is_required]] = not self.partial
        needed[ends] = True
        ways = [([0], has_road, "cannot be reached from the start")]
        if None not in self.ends:
            ways.append((ends, has_road.T, "has no way to the end of the route"))
        for origins, roads, fault in ways:
            if (cut_off := needed & ~_reachable(origins, roads)).any():
                stop = self.stops.describe(int(cut_off.argmax()))
                raise InputError(f"{stop} must be visited, but {fault}")


def _reachable(origins: list[int], has_road: NDArray[np.bool_]) -> NDArray[np.bool_]:
    reached: NDArray[np.bool_] = np.isin(np.arange(len(has_road)), origins)
    waiting = list(origins)
    while waiting and not reached.all():
        found = np.flatnonzero(has_road[waiting.pop()] & ~reached)
        reached[found] = True
        waiting += found.tolist()
    return reached
