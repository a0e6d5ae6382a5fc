"""The package's tables of figures. The README beside them gives their sources."""

import csv
import functools
import re
from pathlib import Path
from typing import NamedTuple


class Map(NamedTuple):
    cities: int
    sha256: str  # Of the file that is fetched.
    fingerprint: str  # Of the coordinates, however a file spells them.


class Orienteering(NamedTuple):
    fingerprint: str  # Of all its numbers.
    cities: int
    items: int
    published: float
    source: str


class Published(NamedTuple):
    objective: float
    source: str


class Run(NamedTuple):
    """A run of the default solver. It had iterations, or else a time limit on two threads."""

    objective: float
    version: str
    seed: int
    iterations: int | None
    time_limit: float | None


@functools.cache
def _text(table: str) -> str:
    return Path(__file__).with_name("data").joinpath(f"{table}.csv").read_text("utf-8")


def _rows(table: str, prefix: str = "") -> list[list[str]]:
    """The rows below the header that start with `prefix`."""
    return list(csv.reader(re.findall(rf"\n({re.escape(prefix)}.+)", _text(table))))


@functools.cache
def maps() -> dict[str, Map]:
    return {name: Map(int(cities), *sums) for name, cities, *sums in _rows("maps")}


@functools.cache
def rents() -> dict[str, list[str]]:
    """By a name without its capacity category, the rent of each category."""
    return {stem: ten for stem, *ten in _rows("rents")}


# The next two tables are long, so only the rows of one map are parsed at a time.


@functools.cache
def published(map_name: str) -> dict[str, Published]:
    rows = _rows("published", f"{map_name}_")
    return {name: Published(float(objective), source) for name, objective, source in rows}


@functools.cache
def our_best(map_name: str) -> dict[str, Run]:
    """The best run on each instance, and the latest of those that tie."""
    rows = sorted(_rows("ours", f"{map_name}_"), key=lambda row: float(row[1]))
    return {
        name: Run(
            float(objective),
            version,
            int(seed),
            int(iterations) if iterations else None,
            float(time_limit) if time_limit else None,
        )
        for name, objective, version, seed, iterations, time_limit, *_ in rows
    }


@functools.cache
def boxes() -> dict[str, list[str]]:
    """GECCO 2019's nine problems, with the fields of a `Box`."""
    return {name: cells for name, *cells in _rows("fronts")}


@functools.cache
def orienteering() -> dict[str, Orienteering]:
    return {
        name: Orienteering(fingerprint, int(cities), int(items), float(best), source)
        for name, fingerprint, cities, items, best, source in _rows("orienteering")
    }
