"""A user's Python function in a study."""

import contextlib
import functools
import hashlib
import importlib
import inspect
import json
import os
import pickle
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from ttpsolve import InputError
from ttpsolve._model import checks
from ttpsolve.experiments._contenders.digests import users_modules
from ttpsolve.experiments._contenders.run_folder import (
    OutsideRunner,
    open_run_folder,
    time_limit_of,
)
from ttpsolve.experiments._contenders.runner import Attempt, Found, Limits, RunFailed, Runner

_LONGEST_START = 300  # Seconds for the imports, which do not count against the time limit.


@dataclass(frozen=True)
class Function:
    """A function `f(instance, seed, time_limit)` that returns a `Solution`.

    In a study of fronts, it returns a `Front` or a list of solutions.

    If it has a parameter `report`, it gets a function to call with each improvement, for the
    curves. Each run has its own process and folder, which keeps what it prints.

    Attributes:
        function: The callable, or where to find it: "module:name" or "file.py:name".
        label: Its name in the study. By default, the function's.
    """

    function: Callable[..., Any] | str
    _: KW_ONLY
    label: str = ""

    @property
    def name(self) -> str:
        """Its name in the study."""
        return self.label or self._origin().rpartition(":")[2].rpartition(".")[2]

    def _origin(self) -> str:
        if isinstance(self.function, str):
            return self.function
        inner = getattr(self.function, "func", self.function)  # Of a functools.partial.
        named = inner if hasattr(inner, "__qualname__") else type(inner)
        return f"{named.__module__}:{named.__qualname__}"

    def _settings(self) -> dict[str, Any]:
        settings: dict[str, Any] = {"function": self._origin()}
        if isinstance(self.function, functools.partial):
            bound = [*enumerate(self.function.args), *sorted(self.function.keywords.items())]
            # Other values may print their address, which would make a resumed study differ.
            plain = [
                (key, value) for key, value in bound if isinstance(value, str | int | float | None)
            ]
            settings["arguments"] = {str(key): repr(value) for key, value in plain}
        return settings

    def _runner(self, limits: Limits) -> Runner:
        time_limit_of(limits, self.name)
        import_path = [os.path.abspath(entry) for entry in sys.path]
        import cloudpickle  # noqa: F401  # It must load before a user's folder can hide its imports.

        if not isinstance(self.function, str):
            return self._call(self.function, import_path, limits)
        with _imported(self.function) as (folder, function):
            return self._call(function, [folder, *import_path], limits)

    def _call(self, function: object, import_path: list[str], limits: Limits) -> Runner:
        if not callable(function):
            raise InputError(f"{self._origin()} is no function")
        reports = _takes_report(function, self.name)
        pickles = _pickles(function, self.name, by_value_too=limits.on_cluster)
        return _Call(limits, _version(function), pickles, import_path, reports)


@contextlib.contextmanager
def _imported(origin: str) -> Iterator[tuple[str, object]]:
    """The folder in which the module is sought first, and the function.

    Modules of that folder are forgotten afterwards, since another folder may have the same names.
    """
    place, _, name = origin.rpartition(":")
    if not place or not name:
        raise InputError(f"expected MODULE:NAME, not {origin!r}")
    folder, module = os.path.split(place[:-3]) if place.endswith(".py") else ("", place)
    folder, loaded = os.path.abspath(folder), set(sys.modules)
    sys.path.insert(0, folder)
    try:
        yield folder, _attribute(_module(module, place, folder), name, place)
    finally:
        sys.path.remove(folder)
        for added in set(sys.modules) - loaded:
            top = os.path.join(folder, added.partition(".")[0])
            file = getattr(sys.modules[added], "__file__", None) or ""
            if file == f"{top}.py" or file.startswith(top + os.sep):
                del sys.modules[added]


def _module(name: str, place: str, folder: str) -> ModuleType:
    try:
        with contextlib.redirect_stdout(sys.stderr):
            importlib.invalidate_caches()
            module = importlib.import_module(name)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot import {place}: {type(error).__name__}: {error}") from error
    named = os.path.join(folder, f"{name}.py")
    is_meant = place.endswith(".py") or os.path.isfile(named)
    if is_meant and os.path.realpath(getattr(module, "__file__", None) or "") != os.path.realpath(
        named
    ):
        fault = (
            f"its name is taken by {module}; rename it" if os.path.isfile(named) else "no such file"
        )
        raise InputError(f"cannot import {place}: {fault}")
    return module


def _attribute(found: object, name: str, place: str) -> object:
    for part in name.split("."):
        if not hasattr(found, part):
            raise InputError(f"{place} has no {name!r}{checks.did_you_mean(part, dir(found))}")
        found = getattr(found, part)
    return found


def _takes_report(function: Callable[..., Any], label: str) -> bool:
    try:
        signature = inspect.signature(function)
    except ValueError:  # A compiled function.
        return False
    reports = "report" in signature.parameters
    try:
        signature.bind(None, None, None, **({"report": None} if reports else {}))
    except TypeError:
        raise InputError(
            f"{label!r} must take (instance, seed, time_limit), and may take report"
        ) from None
    return reports


def _pickles(function: Callable[..., Any], label: str, *, by_value_too: bool) -> list[bytes]:
    """Pickles of the function, to try in turn. The second holds the user's modules too."""
    import cloudpickle

    try:
        forms = [cloudpickle.dumps(function)]
    except Exception as error:
        raise InputError(
            f"{label!r} cannot be sent to another process: {error}; "
            "open files and the like inside the function"
        ) from None
    if by_value_too:
        registered = cloudpickle.list_registry_pickle_by_value()
        with contextlib.suppress(Exception), contextlib.ExitStack() as cleanup:
            for module in _neighbours(function):
                if module.__name__ not in registered:
                    cloudpickle.register_pickle_by_value(module)
                    cleanup.callback(cloudpickle.unregister_pickle_by_value, module)
            forms.append(cloudpickle.dumps(function))
    return forms


def _neighbours(function: Callable[..., Any]) -> list[ModuleType]:
    """The function's module, and the user's other modules that are loaded."""
    own = inspect.getmodule(getattr(function, "func", function))
    return list({*users_modules().values(), *([own] if own else [])})


def _version(function: Callable[..., Any]) -> str:
    """Changes when the function's own source does."""
    with contextlib.suppress(OSError, TypeError):
        source = inspect.getsource(getattr(function, "func", function))
        return hashlib.sha256(source.encode()).hexdigest()[:12]
    return ""


@dataclass(frozen=True)
class _Call(OutsideRunner):
    pickles: list[bytes]
    import_path: list[str]
    reports: bool

    def run(self, attempt: Attempt) -> Found:
        with open_run_folder(attempt, self.limits) as place:
            job = {
                "pickles": self.pickles,
                "import_path": self.import_path,
                "arguments": (attempt.instance, attempt.seed, self.limits.time_limit),
                "reports": self.reports,
                "output": place.output,
                "seeks_fronts": self.limits.seeks_fronts,
                "on_cluster": self.limits.on_cluster,
            }
            (place.private / "job").write_bytes(pickle.dumps(job))
            latest_start = time.monotonic() + _LONGEST_START
            host = [sys.executable, "-m", "ttpsolve.experiments._contenders.function_host"]
            place.run(
                [*host, str(place.private)],
                lambda: time.monotonic() < latest_start and not (place.private / "began").exists(),
            )
            answer = _answer(place.private / "answer")
            history = [(seconds, objective, "report") for seconds, objective in answer["history"]]
            code = hashlib.sha256((self.source + answer["modules"]).encode()).hexdigest()[:12]
            result = place.read(place.output)
            return Found(result, answer["runtime"], answer["cpu_time"], code, history=history)


def _answer(path: Path) -> dict[str, Any]:
    if not path.exists():
        raise RunFailed("it ended its process without returning")
    answer: dict[str, Any] = json.loads(path.read_text())
    if "error" in answer:
        raise RunFailed(answer["error"])
    return answer
