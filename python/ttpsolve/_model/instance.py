"""The instances of both problems, as views of those in the C++ core."""

from __future__ import annotations

import hashlib
import numbers
from functools import cached_property, partial
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._model import checks


class Instance:
    """An immutable instance of the Travelling Thief Problem.

    Args:
        coordinates: One (x, y) row for each city. The thief starts and ends in city 0.
        profits: A whole number for each item.
        weights: A whole number for each item.
        item_cities: The city of each item, counting from 0.
        capacity: The most weight that the knapsack holds.
        rent: The cost of one unit of time.
        min_speed: The speed with a full knapsack.
        max_speed: The speed with an empty knapsack.
        edge_weight_type: "CEIL_2D" rounds distances up, "EUC_2D" to the nearest whole number.
        name: For people only; no solver reads it.

    Raises:
        InputError: For a wrong shape or a value out of range.
    """

    def __init__(
        self,
        coordinates: ArrayLike,
        profits: ArrayLike,
        weights: ArrayLike,
        item_cities: ArrayLike,
        capacity: int,
        rent: float,
        *,
        min_speed: float = 0.1,
        max_speed: float = 1.0,
        edge_weight_type: Literal["CEIL_2D", "EUC_2D"] = "CEIL_2D",
        name: str = "",
    ) -> None:
        points = checks.reals("coordinates", coordinates, 2)
        if points.shape[1] != 2:
            raise InputError(f"coordinates must have shape (cities, 2), not {points.shape}")
        columns: list[NDArray[Any]] = [
            checks.wholes("profits", profits, np.int64),
            checks.wholes("weights", weights, np.int64),
            checks.wholes("item_cities", item_cities, np.int32),
        ]
        lengths = [len(column) for column in columns]
        if len(set(lengths)) > 1:
            raise InputError(f"profits, weights and item_cities differ in length: {lengths}")
        if not isinstance(edge_weight_type, str) or edge_weight_type not in ("CEIL_2D", "EUC_2D"):
            raise InputError(
                f"edge_weight_type must be CEIL_2D or EUC_2D, not {edge_weight_type!r}"
            )
        self._native = _core.Instance(
            checks.text("name", name),
            points,
            np.column_stack(columns),
            checks.whole("the capacity", capacity),
            checks.real("the rent", rent),
            checks.real("min_speed", min_speed),
            checks.real("max_speed", max_speed),
            edge_weight_type == "EUC_2D",
        )

    @property
    def name(self) -> str:
        """For people only; no solver reads it."""
        return self._native.name()

    @property
    def num_cities(self) -> int:
        """How many cities the tour visits."""
        return self._native.num_cities()

    @property
    def num_items(self) -> int:
        """How many items there are, in all cities."""
        return self._native.num_items()

    @property
    def capacity(self) -> int:
        """The most weight that the knapsack holds."""
        return self._native.capacity()

    @property
    def rent(self) -> float:
        """The cost of one unit of time."""
        return self._native.rent()

    @property
    def min_speed(self) -> float:
        """The speed with a full knapsack."""
        return self._native.min_speed()

    @property
    def max_speed(self) -> float:
        """The speed with an empty knapsack."""
        return self._native.max_speed()

    @property
    def edge_weight_type(self) -> Literal["CEIL_2D", "EUC_2D"]:
        """How distances are rounded."""
        return "EUC_2D" if self._native.euc_2d() else "CEIL_2D"

    @property
    def coordinates(self) -> NDArray[np.float64]:
        """One (x, y) row for each city."""
        return self._coordinates

    @property
    def profits(self) -> NDArray[np.int64]:
        """Of each item."""
        return self._items[:, 0]

    @property
    def weights(self) -> NDArray[np.int64]:
        """Of each item."""
        return self._items[:, 1]

    @property
    def item_cities(self) -> NDArray[np.int64]:
        """The city of each item, counting from 0."""
        return self._items[:, 2]

    @cached_property
    def _coordinates(self) -> NDArray[np.float64]:
        return checks.frozen(self._native.coordinates())

    @cached_property
    def _items(self) -> NDArray[np.int64]:
        return checks.frozen(self._native.items())

    @cached_property
    def _setup(self) -> _core.Setup:
        return _core.Setup(self._native)

    @cached_property
    def _neighbours(self) -> dict[int, NDArray[np.int32]]:
        return {}

    @overload
    def distance(
        self, origin: int | np.integer[Any], destination: int | np.integer[Any]
    ) -> int: ...
    @overload
    def distance(self, origin: ArrayLike, destination: ArrayLike) -> Any: ...
    def distance(self, origin: ArrayLike, destination: ArrayLike) -> Any:
        """The rounded distance between two cities.

        Arrays of cities give an array of distances, and broadcast as in NumPy.
        """
        last = self.num_cities - 1
        if isinstance(origin, numbers.Integral) and isinstance(destination, numbers.Integral):
            return self._native.distance(
                checks.whole("a city", origin, 0, last),
                checks.whole("a city", destination, 0, last),
            )
        origins, destinations = checks.indices(0, last, origin=origin, destination=destination)
        distances = _core.distances(self._native, origins, destinations).reshape(origins.shape)
        return distances if distances.ndim else int(distances)

    def replace(self, **changes: Any) -> Instance:
        """A copy with some arguments of the constructor changed, as in `replace(rent=0)`."""
        return Instance(**{**self._arguments(), **changes})

    def _arguments(self) -> dict[str, Any]:
        names = "coordinates profits weights item_cities capacity rent min_speed max_speed"
        return {name: getattr(self, name) for name in [*names.split(), "edge_weight_type", "name"]}

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Instance, **self._arguments()), ()

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {self.num_cities} cities, {self.num_items} items>"


class OrienteeringInstance(Instance):
    """An immutable instance of thief orienteering (Santos and Chagas, 2018).

    The thief goes from the first city to the last through any others, and pays no rent. The
    objective is the profit. A solution's `tour` leaves out the first and the last city.

    Args:
        max_time: The most time that the way may take. The other arguments are `Instance`'s.

    Raises:
        InputError: Also if even the direct way takes longer than `max_time`.
    """

    def __init__(
        self,
        coordinates: ArrayLike,
        profits: ArrayLike,
        weights: ArrayLike,
        item_cities: ArrayLike,
        capacity: int,
        max_time: float,
        *,
        min_speed: float = 0.1,
        max_speed: float = 1.0,
        edge_weight_type: Literal["CEIL_2D", "EUC_2D"] = "CEIL_2D",
        name: str = "",
    ) -> None:
        super().__init__(
            coordinates,
            profits,
            weights,
            item_cities,
            capacity,
            0,
            min_speed=min_speed,
            max_speed=max_speed,
            edge_weight_type=edge_weight_type,
            name=name,
        )
        self._adopt(_core.Orienteering(self._native, checks.real("max_time", max_time)))

    def _adopt(self, problem: _core.Orienteering) -> None:
        self._problem, self._native = problem, problem.instance()

    @property
    def max_time(self) -> float:
        """The most time that the way may take."""
        return self._problem.max_time()

    def replace(self, **changes: Any) -> OrienteeringInstance:
        """A copy with some arguments of the constructor changed, as in `replace(max_time=900)`."""
        return OrienteeringInstance(**{**self._arguments(), **changes})

    def _arguments(self) -> dict[str, Any]:
        arguments = super()._arguments()
        del arguments["rent"]
        return {**arguments, "max_time": self.max_time}

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(OrienteeringInstance, **self._arguments()), ()

    def __repr__(self) -> str:
        return super().__repr__().replace("<", "<Orienteering", 1)


def wrap(parsed: _core.Instance | _core.Orienteering) -> Instance:
    if isinstance(parsed, _core.Orienteering):
        orienteering = OrienteeringInstance.__new__(OrienteeringInstance)
        orienteering._adopt(parsed)
        return orienteering
    instance = Instance.__new__(Instance)
    instance._native = parsed
    return instance


def native(instance: Instance, user: str = "this function") -> _core.Instance:
    """What the core takes where only the TTP will do."""
    if isinstance(instance, OrienteeringInstance):
        raise InputError(f"{user} is for the TTP only, and this instance is thief orienteering")
    return checks.of_type("instance", instance, Instance)._native


def setup(instance: Instance, user: str = "this function") -> _core.Setup:
    """The neighbours and other tables that the parts share. They live as long as the instance."""
    native(instance, user)
    return instance._setup


def native_problem(instance: Instance) -> _core.Instance | _core.Orienteering:
    return instance._problem if isinstance(instance, OrienteeringInstance) else native(instance)


def digest_of(instance: Instance) -> str:
    """A hash of all its numbers. It tells the saved results of one task from another's."""
    digest = hashlib.sha256()
    for name, value in instance._arguments().items():
        if name != "name":
            digest.update(value.tobytes() if hasattr(value, "tobytes") else repr(value).encode())
    return digest.hexdigest()
