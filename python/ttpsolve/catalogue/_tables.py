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


class Run(NamedTuple):
    """A run of the default solver, as text. It had iterations, or else a time limit."""

    objective: str
    version: str
    seed: str
    iterations: str
    time_limit: str


def _rows(table: str) -> list[list[str]]:
    """The rows below the header. `csv.DictReader` would take four times as long."""
    with open(Path(__file__).with_name("data") / f"{table}.csv", encoding="utf-8") as file:
        return list(csv.reader(file))[1:]


@functools.cache
def maps() -> dict[str, Map]:
    return {name: Map(int(cities), *sums) for name, cities, *sums in _rows("maps")}


@functools.cache
def rents() -> dict[str, list[str]]:
    """By a name without its capacity category, the rent of each category."""
    return {stem: ten for stem, *ten in _rows("rents")}


@functools.cache
def published() -> dict[str, tuple[float, str]]:
    """The best published objective of each instance, and its source."""
    return {name: (float(objective), source) for name, objective, source in _rows("published")}


@functools.cache
def our_best() -> dict[str, Run]:
    """The best run on each instance, and the latest of those that tie."""
    rows = sorted(_rows("ours"), key=lambda row: float(row[1]))
    return {row[0]: Run._make(row[1:6]) for row in rows}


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
