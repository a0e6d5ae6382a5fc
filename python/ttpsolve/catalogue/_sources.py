"""Turns what users type for instances into files and benchmark names."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ttpsolve import InputError, Instance, _recipe, read
from ttpsolve._files import INSTANCE_ENDING, FilePath, read_bytes, source_name
from ttpsolve._instance_writer import format_instance
from ttpsolve.catalogue import _names
from ttpsolve.catalogue._entry import Entry, find_entry
from ttpsolve.catalogue._maps import read_map


@dataclass(frozen=True)
class FileSource:
    path: str

    @property
    def file_name(self) -> str:
        return "stdin" if self.path == "-" else Path(self.path).name

    @property
    def name(self) -> str:
        return INSTANCE_ENDING.sub("", source_name(self.file_name))

    def load(self) -> Instance:
        return read(self.path)

    def content(self) -> bytes:
        return read_bytes(self.path)


@dataclass(frozen=True)
class NamedSource:
    entry: Entry
    path = ""  # No output can overwrite it.

    @property
    def file_name(self) -> str:
        return f"{self.name}.ttp"

    @property
    def name(self) -> str:
        return self.entry.name

    def load(self) -> Instance:
        return self._build()[0]

    def content(self) -> bytes:
        """The file as TTPLib has it."""
        instance, tsp_file = self._build()
        return format_instance(instance, _recipe.TYPES[self.name.split("_")[2]], tsp_file)

    def _build(self) -> tuple[Instance, bytes]:
        map_name, _, item_type, category = self.name.split("_")
        cities, tsp_file = read_map(map_name)
        profits, weights = _recipe.items(item_type, self.entry.num_items)
        instance = Instance(
            cities.coordinates,
            profits,
            weights,
            _recipe.item_cities(cities.num_cities, self.entry.num_items),
            _recipe.capacity(weights, int(category)),
            self.entry.rent,
            name=f"{map_name}-TTP",
        )
        return instance, tsp_file


Source = FileSource | NamedSource


def _is_file(word: str) -> bool:
    return word == "-" or (os.path.exists(word) and not os.path.isdir(word))


def find_source(given: FilePath) -> Source:
    """One instance. Anything with a folder in it can only be a file, and fails as one."""
    word = os.fsdecode(given)
    if _is_file(word) or os.path.dirname(word):
        return FileSource(word)
    if entry := find_entry(word):
        return NamedSource(entry)
    if os.path.isdir(word):
        return FileSource(word)
    if several := _names.expand(word):
        raise InputError(f"{word} stands for {len(several)} instances; name one, as {several[0]}")
    raise InputError(
        f"{source_name(word)}: No such file or benchmark instance{_names.suggestions(word)}"
    )


def is_several(word: str) -> bool:
    """Whether a word is a folder, a pattern or a set."""
    if _is_file(word) or find_entry(word):
        return False
    return os.path.isdir(word) or bool(_names.expand(word))


def expand(given: FilePath) -> list[Source]:
    """The instances of a file, a name, a folder, a pattern or a set."""
    word = os.fsdecode(given)
    if os.path.isdir(word):
        files = sorted(
            name for name in os.listdir(word) if INSTANCE_ENDING.search(name) and name[0] != "."
        )
        if files:
            return [FileSource(os.path.join(word, name)) for name in files]
        if not _names.expand(word):
            raise InputError(f"{word}: this folder holds no .ttp file, nor a .thop file")
    if is_several(word):
        return [NamedSource(entry) for entry in _names.entries(word)]
    return [find_source(word)]


def by_name(words: Iterable[FilePath]) -> dict[str, Source]:
    """All instances of some words, each once."""
    found: dict[str, Source] = {}
    for word in words:
        for source in expand(word):
            earlier = found.setdefault(source.name, source)
            if os.path.realpath(earlier.path) != os.path.realpath(source.path):
                first, second = (one.path or "a benchmark instance" for one in (earlier, source))
                raise InputError(f"{first} and {second} have the same name, {source.name!r}")
    return found
