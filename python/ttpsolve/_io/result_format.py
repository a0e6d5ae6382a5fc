"""What saving needs to know about a kind of result."""

from abc import ABC, abstractmethod
from typing import Generic, TypeVar

T = TypeVar("T")

Contents = dict[str, bytes]  # What a result's files hold, by their endings.


class ResultFormat(ABC, Generic[T]):
    """How the results of one instance are written, read back and compared.

    Attributes:
        noun: What messages call such a result.
        endings: Those that the files of one result add to its name.
    """

    noun: str
    endings: tuple[str, ...] = ("",)

    @abstractmethod
    def digest(self) -> str:
        """A hash that tells this instance from any other."""

    @abstractmethod
    def contents(self, result: T) -> Contents: ...

    @abstractmethod
    def read(self, name: str) -> T:
        """Raises InputError unless the files hold one result of this instance, and nothing more."""

    @abstractmethod
    def is_better(self, first: T, second: T) -> bool: ...

    @abstractmethod
    def describe_better(self, result: T) -> str:
        """How a message speaks of a result that beats the run's own."""
