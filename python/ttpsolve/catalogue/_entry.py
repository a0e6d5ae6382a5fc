from dataclasses import dataclass

from ttpsolve.catalogue import _tables


@dataclass(frozen=True)
class Entry:
    """What is known of a benchmark instance without building it.

    Attributes:
        name: As `ttpsolve.load` takes it, unless it is thief orienteering, which needs its file.
        num_cities: Of its map.
        num_items: In all cities together.
        rent: Its renting ratio.
        published: The best published objective that we know of.
        source: Where that is published.
        ours: The best objective that we have measured with ttpsolve.
        ours_time_limit: The seconds that its default solver had for that, on two threads.
    """

    name: str
    num_cities: int
    num_items: int
    rent: float
    published: float | None
    source: str
    ours: float | None
    ours_time_limit: float | None = None


def source_of_ours(entry: Entry) -> str:
    return f"ttpsolve's auto in {entry.ours_time_limit:g} s on 2 threads"


def find_entry(name: str) -> Entry | None:
    stem, _, category = name.rpartition("_")
    if stem not in _tables.rents() or category not in CATEGORIES:
        return None
    map_name, items, _ = stem.split("_")
    published, source, ours, seconds = _tables.best_values().get(name, [""] * 4)
    return Entry(
        name,
        _tables.maps()[map_name].cities,
        int(items[1:]),
        float(_tables.rents()[stem][int(category) - 1]),
        float(published) if published else None,
        source,
        float(ours) if ours else None,
        float(seconds) if seconds else None,
    )


def find_orienteering_entry(name: str) -> Entry | None:
    if (known := _tables.orienteering().get(name)) is None:
        return None
    return Entry(name, known.cities, known.items, 0, known.published, known.source, None)


CATEGORIES = [f"{category:02}" for category in range(1, 11)]
