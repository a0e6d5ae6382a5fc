"""Names, patterns and sets of instances."""

import fnmatch
import re

from ttpsolve._core import InputError
from ttpsolve._io.paths import INSTANCE_ENDING
from ttpsolve._model import checks
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._entry import CATEGORIES, Entry, find_entry

_STANDARD_MAPS = """eil76 kroA100 ch130 u159 a280 u574 u724 dsj1000 rl1304 fl1577 d2103 pcb3038
    fnl4461 pla7397 rl11849 usa13509 brd14051 d15112 d18512 pla33810"""
_STANDARD_KINDS = {
    "bounded-strongly-corr_01": 1,  # Items a city.
    "uncorr-similar-weights_05": 5,
    "uncorr_10": 10,
}


def _on(maps: str, kinds: dict[str, int]) -> list[str]:
    return [
        f"{name}_n{each * (_tables.maps()[name].cities - 1)}_{kind}"
        for name in maps.split()
        for kind, each in kinds.items()
    ]


def _thesis() -> list[str]:
    """Table 5.16 of Nieto Fuentes (2018), whose values on fnl4461 fit one item a city."""
    kinds = ["uncorr_10", "bounded-strongly-corr_10"]
    smaller = _on("berlin52 kroA100 a280 u574 dsj1000 rl1889", dict.fromkeys(kinds, 10))
    return smaller + _on("fnl4461", dict.fromkeys(kinds, 1))


SETS = {
    "competition": lambda: _on("a280 fnl4461 pla33810", _STANDARD_KINDS),
    "standard": lambda: _on(_STANDARD_MAPS, _STANDARD_KINDS),
    "thesis": _thesis,
}


def all_names() -> list[str]:
    return [f"{stem}_{category}" for stem in _tables.rents() for category in CATEGORIES]


def is_pattern(word: str) -> bool:
    return any(sign in word for sign in "*?[")


def expand(word: str) -> list[str]:
    """The names that a name, pattern or set stands for, which may be none."""
    if word in SETS:
        return SETS[word]()
    if is_pattern(word):
        return [name for name in all_names() if fnmatch.fnmatchcase(name, word)]
    return [word] if find_entry(word) else []


def suggestions(word: str) -> str:
    """The end of a message about a word that names nothing."""
    word = INSTANCE_ENDING.sub("", word).removesuffix(".txt")
    if find_entry(word):
        return f"; did you mean the name {word!r}?"
    if word in _tables.maps():
        return f"; did you mean one of those that \"ttpsolve instances '{word}_*'\" lists?"
    # Comparing with every name would take seconds, so the map is settled first.
    head = re.split(r"[_-]", word)[0]
    on_map = checks.did_you_mean(head, _tables.maps(), cutoff=0.7)
    near = [name for name in all_names() if repr(name.split("_")[0]) in on_map]
    gecco = [name for name in _tables.boxes() if name.startswith(word.replace("-", "_") + "_")]
    if gecco:  # GECCO 2019 writes a280-n279.
        return f"; did you mean {gecco[0]!r}?"
    return checks.did_you_mean(word, SETS, cutoff=0.75) or checks.did_you_mean(word, near, 3, 0.5)


def entries(*selection: str) -> list[Entry]:
    """Benchmark instances, each once. It needs no map and no network.

    Args:
        selection: Names, patterns such as "a280_*_01", and the sets "competition", "standard" and
            "thesis". By default, all.

    Raises:
        InputError: For a word that selects nothing, with suggestions.
    """
    names = []
    for word in selection or ["*"]:
        if not (found := expand(checks.text("a name", word))):
            raise InputError(f"{word}: no such benchmark instance or set{suggestions(word)}")
        names += found
    return [entry for name in dict.fromkeys(names) if (entry := find_entry(name))]
