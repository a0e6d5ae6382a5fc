import contextlib
import hashlib
import os
import threading
from collections.abc import Iterable

from ttpsolve import InputError, _core
from ttpsolve._io.files import FilePath
from ttpsolve._model import checks
from ttpsolve._model.instance import wrap
from ttpsolve._model.rounding import warn_of_rounding
from ttpsolve.catalogue import _lookup, identify


class InstanceFiles:
    """A study's instances as bytes, which is how they reach workers without disk or network.

    Attributes:
        digests: By name, the SHA-256 of the file.
        benchmarks: By name, the benchmark instance that it equals, if any.
    """

    def __init__(self, given: FilePath | Iterable[FilePath]) -> None:
        words = [given] if isinstance(given, str | os.PathLike) else checks.many("instances", given)
        self._sources = _lookup.by_name(checks.path("an instance", word) for word in words)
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
        instance = wrap(_core.parse_instance(content, name))
        warn_of_rounding(instance, name)
        if entry := identify(instance):
            return entry.name
    return None
