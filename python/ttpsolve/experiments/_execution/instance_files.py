import contextlib
import hashlib
import os
import re
import threading
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ttpsolve import InputError, Instance
from ttpsolve._io.instances import format_instance, parse_instance
from ttpsolve._io.paths import FilePath
from ttpsolve._model import checks
from ttpsolve._model.rounding import warn_of_rounding
from ttpsolve.catalogue import _lookup, identify


@dataclass(frozen=True)
class _InMemory:
    name: str
    file: bytes
    path = ""

    def content(self) -> bytes:
        return self.file


def _named(instances: list[Instance]) -> list[_InMemory]:
    """Instances that share a name, as those of `generate` do, are told apart by their content."""
    names = [
        entry.name
        if (entry := identify(one))
        else re.sub(r"[^\w .+-]", "_", one.name) or "instance"
        for one in instances
    ]
    files = [format_instance(one, "unknown") for one in instances]
    counts = Counter(name for name, _ in set(zip(names, files, strict=True)))
    return [
        _InMemory(
            f"{name}-{hashlib.sha256(file).hexdigest()[:8]}" if counts[name] > 1 else name, file
        )
        for name, file in zip(names, files, strict=True)
    ]


class InstanceFiles:
    """A study's instances as bytes, which is how they reach workers without disk or network.

    Attributes:
        digests: By name, the SHA-256 of the file.
        benchmarks: By name, the benchmark instance that it equals, if any.
    """

    def __init__(self, given: FilePath | Instance | Iterable[FilePath | Instance]) -> None:
        is_one = isinstance(given, str | os.PathLike | Instance)
        listed: list[Any] = [given] if is_one else checks.many("instances", given)  # type: ignore[arg-type]
        words = (checks.path("an instance", one) for one in listed if not isinstance(one, Instance))
        self._sources: dict[str, _lookup.InstanceRef | _InMemory] = {**_lookup.by_name(words)}
        for one in _named([one for one in listed if isinstance(one, Instance)]):
            if self._sources.setdefault(one.name, one) != one:
                raise InputError(f"two instances have the same name, {one.name!r}")
        if not self._sources:
            raise InputError("a study needs an instance")
        self._lock = threading.Lock()
        self._latest = ("", b"")  # The last file is kept, since every worker asks for it.
        self.digests: dict[str, str] = {}
        self.benchmarks: dict[str, str | None] = {}
        for name, source in self._sources.items():
            content = source.content()
            self._latest = name, content
            self.digests[name] = hashlib.sha256(content).hexdigest()
            is_named = isinstance(source, _lookup.NamedInstance)
            self.benchmarks[name] = name if is_named else _inspect(name, content)

    def instance(self, name: str) -> Instance:
        return parse_instance(self.content(name), name)

    def content(self, name: str) -> bytes:
        with self._lock:
            if self._latest[0] != name:
                content = self._sources[name].content()
                if hashlib.sha256(content).hexdigest() != self.digests[name]:
                    raise InputError(f"{self._sources[name].path}: changed during the study")
                self._latest = name, content
            return self._latest[1]


def _inspect(name: str, content: bytes) -> str | None:
    """Returns the name of the benchmark instance that the file equals."""
    with contextlib.suppress(InputError):  # The runs of a broken file fail with its cause.
        instance = parse_instance(content, name)
        warn_of_rounding(instance, name)
        if entry := identify(instance):
            return entry.name
    return None
