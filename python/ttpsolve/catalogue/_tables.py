"""The package's tables of figures. The README beside them gives their sources."""

import csv
import functools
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


def _rows(table: str) -> list[list[str]]:
    text = Path(__file__).with_name("data").joinpath(f"{table}.csv").read_text("utf-8")
    return list(csv.reader(text.splitlines()))[1:]


@functools.cache
def maps() -> dict[str, Map]:
    return {name: Map(int(cities), *sums) for name, cities, *sums in _rows("maps")}


@functools.cache
def rents() -> dict[str, list[str]]:
    """By a name without its capacity category, the rent of each category."""
    return {stem: ten for stem, *ten in _rows("rents")}


@functools.cache
def best_values() -> dict[str, list[str]]:
    """The published value, its source, ours and its time limit. Any may be empty."""
    return {name: cells for name, *cells in _rows("best")}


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
