"""What saving needs to know about a result and about its files."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Format(Generic[T]):
    """One way to store a result.

    Attributes:
        encode: Gives the content of each of its files.
        read: Gives the result at a path, or raises InputError if that holds none for this task.
            A format without it, such as a picture, is written only at the end of a search.
        endings: What each of its files adds to the path.
        proves_origin: Whether `read` accepts only what ttpsolve wrote for this task.
    """

    encode: Callable[[T], Sequence[bytes]]
    read: Callable[[str], T] | None = None
    endings: tuple[str, ...] = ("",)
    proves_origin: bool = False


@dataclass(frozen=True)
class ResultKind(Generic[T]):
    """The results of one task.

    Attributes:
        noun: What messages call one.
        task: A hash that tells this task from any other.
        format: The usual one.
        score: Gives all that is needed to compare a result, as numbers and lists.
        is_better: Whether the first of two scores beats the second.
    """

    noun: str
    task: str
    format: Format[T]
    score: Callable[[T], Any]
    is_better: Callable[[Any, Any], bool]
