"""Turns what users pass into the exact types of the C++ core, or says why it cannot."""

import difflib
import math
import numbers
import os
from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ttpsolve._core import InputError

T = TypeVar("T")
Scalar = TypeVar("Scalar", bound=np.generic)


def of_type(name: str, value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be of type {kind.__name__}, not {type(value).__name__}")
    return value


def text(name: str, value: object) -> str:
    """The string without lone surrogates, which file names can hold and UTF-8 cannot."""
    return of_type(name, value, str).encode(errors="replace").decode()


def did_you_mean(word: str, names: Iterable[str], most: int = 1, cutoff: float = 0.6) -> str:
    """The end of a message about a mistyped word; empty if no name is close."""
    by_lower = {name.lower(): name for name in names}
    close = difflib.get_close_matches(word.lower(), by_lower, most, cutoff)
    return f"; did you mean {' or '.join(repr(by_lower[one]) for one in close)}?" if close else ""


def one_of(kind: str, value: object, names: Collection[str]) -> str:
    if not isinstance(value, str) or value not in names:
        hint = did_you_mean(str(value), names)
        raise InputError(f"unknown {kind} {value!r}; choose from {', '.join(names)}{hint}")
    return value


def real(name: str, value: object) -> float:
    if not isinstance(value, numbers.Real) or isinstance(value, bool):
        raise InputError(f"{name} must be a number, not {value!r}")
    try:
        return float(value)
    except OverflowError:
        raise InputError(f"{name} is too large") from None


def finite(name: str, value: object) -> float:
    if not math.isfinite(number := real(name, value)):
        raise InputError(f"{name} must be a finite number, not {value!r}")
    return number


def seconds(name: str, value: object) -> float:
    if not 0 <= (amount := real(name, value)) < math.inf:
        raise InputError(f"{name} must be a finite number of seconds, 0 or more, not {value!r}")
    return amount


def callback(value: T) -> T:
    if value is not None and not callable(value):
        raise TypeError(f"the callback must be a function, not {type(value).__name__}")
    return value


def whole(name: str, value: Any, low: int = 0, high: int = 2**63 - 1) -> int:
    if not real(name, value).is_integer() or not low <= int(value) <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high}, not {value!r}")
    return int(value)


def path(name: str, value: object) -> str:
    if not isinstance(value, str | bytes | os.PathLike):
        raise TypeError(f"{name} must be a path, not {type(value).__name__}")
    if "\0" in (decoded := os.fsdecode(value)):
        raise InputError(f"{name} must not hold a NUL character")
    return decoded


def many(name: str, values: Iterable[T]) -> list[T]:
    if not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a list, not {type(values).__name__}")
    return list(values)


def pairs(name: str, given: Mapping[str, T] | None) -> list[tuple[str, T]]:
    if given is not None and not hasattr(given, "items"):
        raise TypeError(f"{name} must be a dict, not {type(given).__name__}")
    return [] if given is None else [(text("a key", key), value) for key, value in given.items()]


def parameters(given: Mapping[str, float] | None) -> dict[str, float]:
    return {name: real(name, value) for name, value in pairs("parameters", given)}


def seed(value: int | None) -> int:
    """The user's seed, or a new one."""
    return (
        int.from_bytes(os.urandom(4), "big")
        if value is None
        else whole("the seed", value, 0, 2**64 - 1)
    )


def reals(name: str, values: ArrayLike, dimensions: int | None) -> NDArray[Any]:
    """An array of finite numbers, in the type that they came in."""
    try:
        array = np.asarray(values)
        if array.dtype == object and all(isinstance(v, numbers.Real) for v in array.flat):
            array = array.astype(np.float64)
    except (ValueError, OverflowError):
        raise InputError(f"{name} must be a rectangular array of numbers") from None
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} must hold real numbers, not {array.dtype}")
    if dimensions not in (None, array.ndim):
        raise InputError(f"{name} must have {dimensions} dimension(s), not shape {array.shape}")
    masked = hasattr(values, "mask") and np.ma.is_masked(values)  # np.ma is slow to import.
    if masked or (array.dtype.kind == "f" and not np.isfinite(array).all()):
        raise InputError(f"{name} must hold finite numbers")
    return array


def wholes(
    name: str, values: ArrayLike, dtype: type[Scalar], dimensions: int = 1
) -> NDArray[Scalar]:
    array = reals(name, values, dimensions)
    with np.errstate(invalid="ignore"):
        converted: NDArray[Scalar] = np.ascontiguousarray(array, dtype=dtype)
    if array.dtype != dtype and not np.array_equal(array, converted):
        wrong = array[array != converted].flat[0]
        wanted = (
            "flags, 0 or 1" if dtype is np.bool_ else f"whole numbers that fit {np.dtype(dtype)}"
        )
        raise InputError(f"{name} must hold {wanted}, not {wrong}")
    return converted


def indices(low: int, high: int, **given: ArrayLike) -> list[NDArray[np.int32]]:
    """Arrays of whole numbers from `low` to `high`, broadcast to one shape."""
    arrays = []
    for name, values in given.items():
        array = reals(name, values, None)
        if array.dtype == bool:
            raise InputError(f"{name} must hold numbers, not flags")
        is_wrong = (array < low) | (array > high)
        if array.dtype.kind == "f":
            is_wrong |= array % 1 != 0
        if is_wrong.any():
            wrong = array[is_wrong].flat[0]
            raise InputError(f"{name} must hold whole numbers from {low} to {high}, not {wrong}")
        arrays.append(array.astype(np.int32))
    try:
        return list(np.broadcast_arrays(*arrays))
    except ValueError:
        shapes = " and ".join(str(array.shape) for array in arrays)
        raise InputError(f"{' and '.join(given)} differ in shape: {shapes}") from None


def frozen(array: NDArray[Scalar]) -> NDArray[Scalar]:
    array.flags.writeable = False
    return array


def amount(name: str, value: object, most: float = math.inf) -> float:
    number = real(name, value)
    if not 0 <= number <= most:
        raise InputError(f"{name} must be a number from 0 to {most:g}, not {value!r}")
    return number


def tour(cities: ArrayLike) -> NDArray[np.int32]:
    return wholes("tour", cities, np.int32)
