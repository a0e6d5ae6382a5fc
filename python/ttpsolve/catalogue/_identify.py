import hashlib

import numpy as np
from numpy.typing import NDArray

from ttpsolve._model import checks, recipe
from ttpsolve._model.instance import Instance, OrienteeringInstance
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._entry import CATEGORIES, Entry, find_entry, find_orienteering_entry


def fingerprint(numbers: NDArray[np.float64]) -> str:
    plain = (numbers + 0.0).astype("<f8")  # The sum turns -0.0 into 0.0.
    return hashlib.sha256(plain.tobytes()).hexdigest()[:24]


def orienteering_fingerprint(instance: OrienteeringInstance) -> str:
    terms = [
        instance.capacity,
        instance.max_time,
        instance.min_speed,
        instance.max_speed,
        instance.edge_weight_type == "EUC_2D",
        instance.num_cities,
    ]
    columns = instance.coordinates.ravel(), instance.profits, instance.weights, instance.item_cities
    return fingerprint(np.concatenate([terms, *columns], dtype=np.float64))


def identify(instance: Instance) -> Entry | None:
    """The benchmark instance that equals this one in every number, whatever its name.

    It needs no map and no network.
    """
    if isinstance(instance, OrienteeringInstance):
        own = orienteering_fingerprint(instance)
        names = (name for name, known in _tables.orienteering().items() if known.fingerprint == own)
        return find_orienteering_entry(next(names, ""))
    cities, count = checks.of_type("instance", instance, Instance).num_cities, instance.num_items
    if (instance.min_speed, instance.max_speed, instance.edge_weight_type) != (0.1, 1, "CEIL_2D"):
        return None
    for map_name, known in _tables.maps().items():
        if known.cities != cities or known.fingerprint != fingerprint(instance.coordinates):
            continue
        for item_type in recipe.TYPES:
            for category in CATEGORIES:
                entry = find_entry(f"{map_name}_n{count}_{item_type}_{category}")
                if entry and entry.rent == instance.rent and _fits(instance, item_type, category):
                    return entry
    return None


def _fits(instance: Instance, item_type: str, category: str) -> bool:
    if instance.capacity != recipe.capacity(instance.weights, int(category)):
        return False
    columns = (
        *recipe.items(item_type, instance.num_items),
        recipe.item_cities(instance.num_cities, instance.num_items),
    )
    given = instance.profits, instance.weights, instance.item_cities
    return all(map(np.array_equal, columns, given))
