"""Turns what users type for instances into files and benchmark names."""

import contextlib
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ttpsolve._core import InputError
from ttpsolve._io.instances import format_instance, read
from ttpsolve._io.paths import INSTANCE_ENDING, FilePath, source_name
from ttpsolve._io.reading import read_bytes
from ttpsolve._io.writing import check_output, write_bytes
from ttpsolve._model import checks, recipe
from ttpsolve._model.instance import Instance
from ttpsolve.catalogue import _names
from ttpsolve.catalogue._entry import Entry, find_entry
from ttpsolve.catalogue._identify import identify
from ttpsolve.catalogue._maps import read_map


@dataclass(frozen=True)
class InstanceFile:
    """An instance that is still to be read from its file."""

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
class NamedInstance:
    """A benchmark instance that is still to be built from its map."""

    entry: Entry
    path = ""  # It has no file that an output could overwrite.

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
        return format_instance(instance, recipe.TYPES[self.name.split("_")[2]], tsp_file)

    def _build(self) -> tuple[Instance, bytes]:
        map_name, _, item_type, category = self.name.split("_")
        cities, tsp_file = read_map(map_name)
        profits, weights = recipe.items(item_type, self.entry.num_items)
        instance = Instance(
            cities.coordinates,
            profits,
            weights,
            recipe.item_cities(cities.num_cities, self.entry.num_items),
            recipe.capacity(weights, int(category)),
            self.entry.rent,
            name=f"{map_name}-TTP",
        )
        return instance, tsp_file


InstanceRef = InstanceFile | NamedInstance


def _is_file(word: str) -> bool:
    return word == "-" or (os.path.exists(word) and not os.path.isdir(word))


def find_instance(given: FilePath) -> InstanceRef:
    """One instance. Anything with a folder in it can only be a file, and fails as one."""
    word = os.fsdecode(given)
    if _is_file(word) or os.path.dirname(word):
        return InstanceFile(word)
    if entry := find_entry(word):
        return NamedInstance(entry)
    if os.path.isdir(word):
        return InstanceFile(word)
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


def expand(given: FilePath) -> list[InstanceRef]:
    """The instances of a file, a name, a folder, a pattern or a set."""
    word = os.fsdecode(given)
    if os.path.isdir(word):
        files = sorted(
            name for name in os.listdir(word) if INSTANCE_ENDING.search(name) and name[0] != "."
        )
        if files:
            return [InstanceFile(os.path.join(word, name)) for name in files]
        if not _names.expand(word):
            raise InputError(f"{word}: this folder holds no .ttp file, nor a .thop file")
    if is_several(word):
        return [NamedInstance(entry) for entry in _names.entries(word)]
    return [find_instance(word)]


def by_name(words: Iterable[FilePath]) -> dict[str, InstanceRef]:
    """All instances of some words, each once."""
    found: dict[str, InstanceRef] = {}
    for word in words:
        for source in expand(word):
            earlier = found.setdefault(source.name, source)
            if os.path.realpath(earlier.path) != os.path.realpath(source.path):
                first, second = (one.path or "a benchmark instance" for one in (earlier, source))
                raise InputError(f"{first} and {second} have the same name, {source.name!r}")
    return found


def load(name: FilePath) -> Instance:
    """A benchmark instance by its name, such as "a280_n279_bounded-strongly-corr_01", or a file.

    An existing file wins over a name. A name's map is fetched once and then kept, unless the
    environment variable `TTPSOLVE_TSPLIB` names a folder that holds it.

    Raises:
        InputError: For an unknown name, with suggestions, or if the map cannot be had.
    """
    return find_instance(checks.path("the name", name)).load()


def write_named(entry: Entry, folder: str) -> None:
    """Writes a benchmark instance's file, unless the folder has it already.

    Raises:
        FileExistsError: If a file of that name holds anything else. It is left as it is.
    """
    named = NamedInstance(entry)
    path = os.path.join(folder, named.file_name)
    if not os.path.lexists(path):
        check_output(path)
        write_bytes(path, named.content())
        return
    with contextlib.suppress(InputError, OSError):
        if identify(read(path)) == entry:
            return
    raise FileExistsError(f"{path} holds something else, and is left as it is")
