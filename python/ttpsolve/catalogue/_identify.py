import hashlib

import numpy as np
from numpy.typing import NDArray

from ttpsolve import Instance, _checks, _recipe
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._entry import CATEGORIES, Entry, find_entry


def fingerprint(coordinates: NDArray[np.float64]) -> str:
    plain = (coordinates + 0.0).astype("<f8")  # The sum turns -0.0 into 0.0.
    return hashlib.sha256(plain.tobytes()).hexdigest()[:24]


def identify(instance: Instance) -> Entry | None:
    """The benchmark instance that equals this one in every number, whatever its name.

    It needs no map and no network.
    """
    cities, count = _checks.of_type("instance", instance, Instance).num_cities, instance.num_items
    if (instance.min_speed, instance.max_speed, instance.edge_weight_type) != (0.1, 1, "CEIL_2D"):
        return None
    for map_name, known in _tables.maps().items():
        if known.cities != cities or known.fingerprint != fingerprint(instance.coordinates):
            continue
        for item_type in _recipe.TYPES:
            for category in CATEGORIES:
                entry = find_entry(f"{map_name}_n{count}_{item_type}_{category}")
                if entry and entry.rent == instance.rent and _fits(instance, item_type, category):
                    return entry
    return None


def _fits(instance: Instance, item_type: str, category: str) -> bool:
    if instance.capacity != _recipe.capacity(instance.weights, int(category)):
        return False
    columns = (
        *_recipe.items(item_type, instance.num_items),
        _recipe.item_cities(instance.num_cities, instance.num_items),
    )
    given = instance.profits, instance.weights, instance.item_cities
    return all(map(np.array_equal, columns, given))
