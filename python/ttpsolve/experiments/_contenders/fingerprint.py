"""Digests of a user's code and settings, which show whether they have changed.

A pickle cannot serve: it holds a function's name alone, or else its line numbers too, and the order
of its sets differs from one process to the next.
"""

import contextlib
import copyreg
import dis
import functools
import hashlib
import inspect
import os
import random
import re
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from pathlib import Path
from types import CodeType, FunctionType, MappingProxyType, ModuleType
from typing import Any

import numpy as np

from ttpsolve import InputError
from ttpsolve.experiments._study.run import Fingerprint

_STANDARD_LIBRARY = os.path.join(sysconfig.get_path("stdlib"), "")
_RANDOM_GENERATORS = (random.Random, np.random.RandomState, np.random.Generator)
# Python adds these to a class, and they can differ though the class is the same.
_BOOKKEEPING = ("__doc__", "__firstlineno__", "__slotnames__", "_abc_impl")


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def combined(fingerprint: Fingerprint) -> str:
    return digest(ascii(sorted(fingerprint.items())).encode())


def of_files(paths: Mapping[str, str]) -> Fingerprint:
    """By name, the digest of each path that is a readable file."""
    found = {}
    for name, path in paths.items():
        with contextlib.suppress(OSError):
            if os.path.isfile(path):
                content = hashlib.sha256()
                with open(path, "rb") as file:
                    while block := file.read(1 << 20):
                        content.update(block)
                found[name] = content.hexdigest()[:12]
    return found


def is_users(module_name: str | None) -> bool:
    """Whether this is the script, the notebook, or a module that is not installed."""
    name = module_name or "__main__"
    file = getattr(sys.modules.get(name), "__dict__", {}).get("__file__")
    return name == "__main__" or (
        isinstance(file, str)
        and name.partition(".")[0] != "ttpsolve"
        and not file.startswith(_STANDARD_LIBRARY)
        and not re.search(r"[/\\](site|dist)-packages[/\\]", file)
    )


def users_modules() -> dict[str, ModuleType]:
    """The user's loaded modules, by their files' paths within the import path."""
    found = {}
    for name, module in list(sys.modules.items()):
        if name != "__main__" and is_users(name) and module.__name__ == name:
            depth = name.count(".") + 1 + hasattr(module, "__path__")
            found["/".join(Path(module.__file__ or "").parts[-depth:])] = module
    return found


def of_function(function: Any) -> Fingerprint:
    """Follows all that the function refers to, as far as that is the user's own."""
    bound = None
    if isinstance(function, functools.partial):
        function, bound = function.func, (function.args, function.keywords)
    parts = _parts(function) if isinstance(function, FunctionType) else {"its code": function}
    parts["a bound argument"] = bound
    found = {}
    for name, value in parts.items():
        try:
            found[name] = _digest_of_value([value], {})
        except RecursionError:
            raise InputError(f"{name} is nested too deeply; build it inside the function") from None
    return found


def _parts(function: FunctionType) -> dict[str, object]:
    parts: dict[str, object] = {
        "its code": function.__code__,
        "a default argument": (function.__defaults__, function.__kwdefaults__),
        "an attribute": vars(function),
    }
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with contextlib.suppress(ValueError):  # The variable has no value yet.
            parts[f"the variable {name}"] = cell.cell_contents
    if is_users(function.__globals__.get("__name__")):
        steps = list(_instructions(function.__code__))
        attributes = {step.argval for step in steps if step.opname in ("LOAD_ATTR", "LOAD_METHOD")}
        names = {step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
        for name in sorted(names & function.__globals__.keys() - {"__file__"}):
            value = function.__globals__[name]
            if isinstance(value, ModuleType) and is_users(value.__name__):
                value = {key: vars(value)[key] for key in sorted(attributes & vars(value).keys())}
            parts[f"the global {name}"] = value
    return parts


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for inner in filter(inspect.iscode, code.co_consts):
        yield from _instructions(inner)


def _digest_of_value(value: Any, seen: dict[int, tuple[object, str]]) -> str:
    """`seen` ends cycles. It keeps each object alive, so that no other gets its id."""
    if type(value) in (type(None), bool, int, float, complex, str):
        return repr(value)
    if isinstance(value, bytes):
        return digest(value)
    if id(value) not in seen:
        seen[id(value)] = value, "cycle"
        inner = [_digest_of_value(one, seen) for one in _contents(value)]
        if isinstance(value, set | frozenset) or type(value) is dict:
            inner.sort()
        seen[id(value)] = value, digest(ascii([type(value).__name__, inner]).encode())
    return seen[id(value)][1]


def _contents(value: Any) -> list[Any]:
    """The values that make up a value."""
    match value:
        case set() | frozenset():
            return list(value)
        case list() | tuple() if type(value) in (list, tuple):
            return list(value)
        case Mapping() if type(value) in (dict, MappingProxyType):
            return list(value.items())
        case ModuleType():
            return [value.__name__]
        case CodeType():  # Without its file and line numbers.
            arguments = value.co_argcount, value.co_kwonlyargcount, value.co_varnames
            return [value.co_code, value.co_consts, value.co_names, arguments]
        case FunctionType():
            is_own = is_users(value.__globals__.get("__name__"))
            if is_own or is_users(value.__module__) or "<locals>" in value.__qualname__:
                return [_parts(value)]
            return [value.__module__, value.__qualname__]
        case type() if is_users(value.__module__):
            return [
                value.__bases__,
                {k: v for k, v in vars(value).items() if k not in _BOOKKEEPING},
            ]
        case type():
            return [value.__module__, value.__qualname__]
        case property():
            return [value.fget, value.fset]
        case functools.cached_property():
            return [value.func]
        case _ if isinstance(value, _RANDOM_GENERATORS):  # Their state is no setting.
            return []
        case _ if inspect.ismethod(value):
            return [value.__self__, value.__func__]
    with contextlib.suppress(Exception):  # What cannot be pickled, as a lock, counts by its type.
        if not is_users(type(value).__module__) and hasattr(value, "__wrapped__"):
            return [value.__wrapped__]  # As of functools.cache or numba.njit.
        reduce = copyreg.dispatch_table.get(type(value))
        pickled = reduce(value) if reduce else value.__reduce_ex__(4)
        if isinstance(pickled, str):
            return [pickled]
        return [list(one) if isinstance(one, Iterator) else one for one in pickled]
    return []
