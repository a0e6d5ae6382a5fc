"""A user's Python function in a study."""

import contextlib
import dataclasses
import functools
import importlib
import inspect
import os
import pickle
import sys
import time
from collections.abc import Callable, Collection, Iterator
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle

from ttpsolve import InputError, Solution, evaluate
from ttpsolve._model import checks
from ttpsolve.experiments._contenders.fingerprint import (
    combined,
    of_files,
    of_function,
    users_modules,
)
from ttpsolve.experiments._contenders.run_folder import (
    UsersRunner,
    cut_at_limit,
    make_empty,
    run_in_folder,
)
from ttpsolve.experiments._contenders.runner import Attempt, Found, Limits, RunFailed, Runner
from ttpsolve.experiments._study.run import Fingerprint

_LONGEST_START = 300  # Seconds for the imports, which do not count against the time limit.


@dataclass(frozen=True)
class Function:
    """A function `f(instance, seed, time_limit)` that returns a `Solution`.

    In a study of fronts, it returns a `Front` or a list of solutions.

    If it has a parameter `report`, it gets a function to call with each improvement. The run
    then scores the best that it had at its time limit. Each run has its own process and folder,
    which keeps what it prints.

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
            # These are for the report to show. The fingerprint covers the other values too.
            plain = [
                (key, value) for key, value in bound if isinstance(value, str | int | float | None)
            ]
            settings["arguments"] = {str(key): repr(value) for key, value in plain}
        return settings

    def _runner(self, limits: Limits) -> Runner:
        limits.require_time_limit(self.name)
        import_path = [os.path.abspath(entry) for entry in sys.path]
        if not isinstance(self.function, str):
            return self._call(self.function, import_path, limits)
        with _imported(self.function) as (folder, function):
            return self._call(function, [folder, *import_path], limits)

    def _call(self, function: object, import_path: list[str], limits: Limits) -> Runner:
        if not callable(function):
            raise InputError(f"{self._origin()} is no function")
        reports = _takes_report(function, self.name)
        pickles = _pickles(function, self.name, by_value_too=limits.on_cluster)
        return Call(limits, of_function(function), pickles, import_path, reports)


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
        own = [name for name in set(sys.modules) - loaded if _lies_in(folder, name)]
        sys.path.remove(folder)
        for added in own:
            del sys.modules[added]


def _lies_in(folder: str, name: str) -> bool:
    """A package without __init__.py has no file, but only its path."""
    module, top = sys.modules[name], os.path.join(folder, name.partition(".")[0])
    places = [
        getattr(module, "__file__", None) or "",
        *getattr(module, "__dict__", {}).get("__path__", ()),
    ]
    return any(one == f"{top}.py" or Path(one).is_relative_to(top) for one in places)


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
            own = inspect.getmodule(getattr(function, "func", function))
            for module in {*users_modules().values(), *([own] if own else [])}:
                if module.__name__ not in registered:
                    cloudpickle.register_pickle_by_value(module)
                    cleanup.callback(cloudpickle.unregister_pickle_by_value, module)
            forms.append(cloudpickle.dumps(function))
    return forms


@dataclass(frozen=True)
class Call(UsersRunner):
    """Runs a function through function_host.py, which describes the files that they share."""

    values: Fingerprint  # Of the function and all that it refers to.
    pickles: list[bytes]
    import_path: list[str]
    reports: bool

    def fingerprint(self, known: Collection[str]) -> Fingerprint:
        """Only a run shows which modules the function loads, so it looks at the known ones."""
        modules: Fingerprint = {}
        for folder in reversed(self.import_path):
            modules |= of_files({name: os.path.join(folder, name) for name in known})
        return modules | self.values

    def run(self, attempt: Attempt) -> Found:
        make_empty(attempt.folder)
        shared = make_empty(attempt.supervisor.scratch / "function")
        (shared / "job").write_bytes(pickle.dumps((self, attempt.instance, attempt.seed)))
        latest_start = time.monotonic() + _LONGEST_START
        ending = run_in_folder(
            [sys.executable, "-m", "ttpsolve.experiments._contenders.function_host", str(shared)],
            attempt,
            self.limits,
            has_answered=lambda: (
                (shared / "began").exists() and (shared / "history").stat().st_size > 0
            ),
            is_starting=lambda: time.monotonic() < latest_start and not (shared / "began").exists(),
        )

        def load(name: str) -> Any:
            return pickle.loads((shared / name).read_bytes())

        if ending.was_stopped:
            found = Found(
                load("best"), ending.seconds, ending.cpu_seconds, "", fingerprint=load("began")
            )
        elif not (shared / "answer").exists():
            raise RunFailed("it ended its process without returning")
        elif isinstance(found := load("answer"), str):
            raise RunFailed(found)

        rows = map(str.split, (shared / "history").read_text().splitlines())
        if history := [(float(seconds), float(value), "report") for seconds, value in rows]:
            assert isinstance(found.result, Solution)
            is_late = found.runtime > self.limits.deadline
            if is_late or history[-1][1] > evaluate(attempt.instance, found.result).objective:
                found = dataclasses.replace(found, result=load("best"))
            if is_late:
                found = cut_at_limit(found, self.limits)
        used = found.fingerprint | self.values
        return dataclasses.replace(found, history=history, code=combined(used), fingerprint=used)
