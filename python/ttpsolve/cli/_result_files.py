"""Solutions and fronts as a `Saver` sees them."""

import contextlib
import re
import warnings
from dataclasses import dataclass
from typing import Protocol, TypeVar

from ttpsolve import Front, InputError, Instance, Solution, _core, evaluate, read_front
from ttpsolve._files import read_bytes
from ttpsolve._front import beyond_slowest, format_front
from ttpsolve._instance import native_problem
from ttpsolve._solution import arrays

T = TypeVar("T")


class ResultFiles(Protocol[T]):
    @property
    def noun(self) -> str: ...

    @property
    def endings(self) -> tuple[str, ...]:
        """Of the files that hold one result."""

    @property
    def instance(self) -> Instance: ...

    def contents(self, result: T) -> dict[str, bytes]:
        """By ending."""

    def read(self, name: str) -> T | None:
        """None unless the files hold one result of this instance, and nothing more."""

    def is_better(self, first: T, second: T) -> bool: ...

    def describe(self, result: T) -> str: ...


@dataclass(frozen=True)
class SolutionFile:
    instance: Instance
    noun = "solution"
    endings = ("",)

    def contents(self, result: Solution) -> dict[str, bytes]:
        return {"": _core.format_solution(arrays(result))}

    def read(self, name: str) -> Solution | None:
        with contextlib.suppress(InputError, FileNotFoundError):
            content = read_bytes(name)
            found, notes = _core.parse_solution(content, "", native_problem(self.instance))
            is_bare = content.strip().startswith(b"[") and not re.search(rb"[^\d\s,\[\]]", content)
            return Solution(*found) if is_bare and not notes else None
        return None

    def is_better(self, first: Solution, second: Solution) -> bool:
        return evaluate(self.instance, first).objective > evaluate(self.instance, second).objective

    def describe(self, result: Solution) -> str:
        return f"a better solution ({evaluate(self.instance, result).objective:.2f})"


@dataclass(frozen=True)
class FrontFiles:
    instance: Instance
    reference: tuple[float, float] | None
    noun = "front"
    endings = (".x", ".f")

    def contents(self, result: Front) -> dict[str, bytes]:
        return dict(zip(self.endings, format_front(result), strict=True))

    def read(self, name: str) -> Front | None:
        with contextlib.suppress(InputError, FileNotFoundError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return read_front(name, self.instance)
        return None

    def is_better(self, first: Front, second: Front) -> bool:
        """By hypervolume, up to the point that the search chose its solutions for."""
        time, profit = self.reference or (beyond_slowest(first, second) + 1, 0)
        return first.hypervolume(time, profit) > second.hypervolume(time, profit)

    def describe(self, result: Front) -> str:
        return "a front of more hypervolume"
