"""A benchmark instance's row in the catalogue."""

from dataclasses import dataclass

from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._gap import passes

CATEGORIES = [f"{category:02}" for category in range(1, 11)]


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
        ours_time_limit: The seconds that its default solver had for that, on two threads. It is
            None if the run counted iterations.
        ours_source: The version and the options of `ttpsolve solve` that gave it.
    """

    name: str
    num_cities: int
    num_items: int
    rent: float
    published: float | None
    source: str
    ours: float | None
    ours_time_limit: float | None = None
    ours_source: str = ""

    @property
    def best_known(self) -> float | None:
        """The higher of `published` and `ours`. A tie within the rounding goes to `published`."""
        return self.ours if leads_with_ours(self) else self.published

    @property
    def best_known_source(self) -> str:
        """Where `best_known` is published, or how we found it."""
        return self.ours_source if leads_with_ours(self) else self.source


def leads_with_ours(entry: Entry) -> bool:
    """Whether the best known value is ours."""
    if entry.ours is None or entry.published is None:
        return entry.ours is not None
    return passes(entry.ours, entry.published)


def _how_made(run: _tables.Run) -> str:
    limit = (
        f"--iterations {run.iterations}" if run.iterations else f"-t {run.time_limit} --threads 2"
    )
    return f"ttpsolve {run.version} with --seed {run.seed} {limit}"


def find_entry(name: str) -> Entry | None:
    stem, _, category = name.rpartition("_")
    if category not in CATEGORIES or stem not in _tables.rents():
        return None
    map_name, items, _ = stem.split("_")
    run = _tables.our_best().get(name)
    return Entry(
        name,
        _tables.maps()[map_name].cities,
        int(items[1:]),
        float(_tables.rents()[stem][int(category) - 1]),
        *_tables.published()[name],
        float(run.objective) if run else None,
        float(run.time_limit) if run and run.time_limit else None,
        _how_made(run) if run else "",
    )


def find_orienteering_entry(name: str) -> Entry | None:
    if (known := _tables.orienteering().get(name)) is None:
        return None
    return Entry(name, known.cities, known.items, 0, known.published, known.source, None)
