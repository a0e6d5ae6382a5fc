"""A user's Python function in a study."""

import contextlib
import hashlib
import importlib
import inspect
import json
import os
import pickle
import sys
import time
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any

from ttpsolve import InputError, _checks
from ttpsolve.experiments._algorithms.sandbox import open_sandbox, time_limit_of
from ttpsolve.experiments._runs import Attempt, Found, Limits, RunFailed, Runner

_LONGEST_START = 300  # Seconds for the imports, which do not count against the time limit.


@dataclass(frozen=True)
class Function:
    """A function `f(instance, seed, time_limit)` that returns a `Solution`.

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
        return {"function": self._origin()}

    def _runner(self, limits: Limits) -> Runner:
        time_limit_of(limits, self.name)
        import_path = [os.path.abspath(entry) for entry in sys.path]
        function = self.function
        if isinstance(function, str):
            folder, function = _imported(function)
            import_path.insert(0, folder)
        if not callable(function):
            raise InputError(f"{self._origin()} is no function")
        reports = _takes_report(function, self.name)
        pickles = _pickles(function, self.name, by_value_too=limits.on_cluster)
        return _Call(pickles, import_path, reports, limits, _version(function))


def _imported(origin: str) -> tuple[str, Any]:
    """The folder in which the module was sought first, and the function."""
    place, _, name = origin.rpartition(":")
    if not place or not name:
        raise InputError(f"expected MODULE:NAME, not {origin!r}")
    folder, module = (os.path.split(place[:-3])) if place.endswith(".py") else ("", place)
    folder = os.path.abspath(folder)
    sys.path.insert(0, folder)
    try:
        with contextlib.redirect_stdout(sys.stderr):
            importlib.invalidate_caches()
            found: Any = importlib.import_module(module)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot import {place}: {type(error).__name__}: {error}") from error
    finally:
        sys.path.remove(folder)
    for part in name.split("."):
        if not hasattr(found, part):
            raise InputError(f"{place} has no {name!r}{_checks.did_you_mean(part, dir(found))}")
        found = getattr(found, part)
    return folder, found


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
    """Forms to try in turn. The second brings its module along, for a worker that lacks it."""
    import cloudpickle

    try:
        forms = [cloudpickle.dumps(function)]
    except Exception as error:
        raise InputError(
            f"{label!r} cannot be sent to another process: {error}; "
            "open files and the like inside the function"
        ) from None
    module = inspect.getmodule(getattr(function, "func", function))
    if (
        by_value_too
        and module
        and module.__name__ not in cloudpickle.list_registry_pickle_by_value()
    ):
        with contextlib.suppress(Exception):
            cloudpickle.register_pickle_by_value(module)
            try:
                forms.append(cloudpickle.dumps(function))
            finally:
                cloudpickle.unregister_pickle_by_value(module)
    return forms


def _version(function: Callable[..., Any]) -> str:
    """Changes when the function's own source does."""
    with contextlib.suppress(OSError, TypeError):
        source = inspect.getsource(getattr(function, "func", function))
        return hashlib.sha256(source.encode()).hexdigest()[:12]
    return ""


@dataclass(frozen=True)
class _Call:
    pickles: list[bytes]
    import_path: list[str]
    reports: bool
    limits: Limits
    version: str

    @property
    def details(self) -> dict[str, Any]:
        return {"grace": self.limits.grace, "code": self.version}

    def run(self, attempt: Attempt) -> Found:
        with open_sandbox(attempt, self.limits) as sandbox:
            job = {
                "pickles": self.pickles,
                "import_path": self.import_path,
                "arguments": (attempt.instance, attempt.seed, self.limits.time_limit),
                "reports": self.reports,
                "output": sandbox.output,
            }
            (sandbox.private / "job").write_bytes(pickle.dumps(job))
            latest_start = time.monotonic() + _LONGEST_START
            host = [sys.executable, "-m", "ttpsolve.experiments._algorithms.function_host"]
            sandbox.run(
                [*host, str(sandbox.private)],
                lambda: (
                    time.monotonic() < latest_start and not (sandbox.private / "began").exists()
                ),
            )
            answer = _answer(sandbox.private / "answer")
            history = [(seconds, objective, "report") for seconds, objective in answer["history"]]
            return Found(sandbox.read(sandbox.output), answer["runtime"], history)


def _answer(path: Path) -> dict[str, Any]:
    if not path.exists():
        raise RunFailed("it ended its process without returning")
    answer: dict[str, Any] = json.loads(path.read_text())
    if "error" in answer:
        raise RunFailed(answer["error"])
    return answer
