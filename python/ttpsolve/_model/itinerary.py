"""A solution stop by stop."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ttpsolve._model.instance import Instance, OrienteeringInstance
from ttpsolve._model.solution import Solution, arrays, evaluate


class _Stop(NamedTuple):
    city: int
    distance: int
    time: float
    load: int
    speed: float


@dataclass(frozen=True, eq=False)
class Itinerary:
    """A solution stop by stop: an entry for each position of the tour, and one for coming home.

    A loop over it gives a named tuple for each entry, so `pandas.DataFrame` takes it.

    Attributes:
        city: The tour, and then city 0 again. In thief orienteering, the route with its two ends.
        distance: Travelled on arrival.
        time: Spent on arrival.
        load: After taking that city's items.
        speed: With that load.
    """

    city: NDArray[np.int32]
    distance: NDArray[np.int64]
    time: NDArray[np.float64]
    load: NDArray[np.int64]
    speed: NDArray[np.float64]

    def __len__(self) -> int:
        return len(self.city)

    def __iter__(self) -> Iterator[Any]:
        return map(_Stop, *(getattr(self, name).tolist() for name in _Stop._fields))


def itinerary(instance: Instance, solution: Solution) -> Itinerary:
    """The load, speed and time at each city.

    Raises:
        InvalidSolution: With the rule that it breaks.
    """
    evaluate(instance, solution)
    tour, taken = arrays(solution, instance)
    picked = np.bincount(instance.item_cities[taken], instance.weights[taken], instance.num_cities)
    if isinstance(instance, OrienteeringInstance):
        cities = np.concatenate([[0], tour, [instance.num_cities - 1]], dtype=np.int32)
    else:
        cities = np.append(tour, np.int32(0))
    gained = picked[cities]
    gained[-1] *= cities[-1] != 0  # The items of city 0 were taken at the start.
    load = np.cumsum(gained, dtype=np.int64)
    drag = (instance.max_speed - instance.min_speed) / max(instance.capacity, 1)
    speed = instance.max_speed - drag * load
    legs = instance.distance(cities[:-1], cities[1:])
    return Itinerary(
        city=cities,
        distance=np.cumsum(np.append(0, legs)),
        time=np.cumsum(np.append(0, legs / speed[:-1])),
        load=load,
        speed=speed,
    )
