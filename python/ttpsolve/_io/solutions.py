"""Solution and tour files."""

import re
import warnings
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.paths import FilePath, source_name
from ttpsolve._io.reading import read_bytes
from ttpsolve._io.result_format import Contents, ResultFormat
from ttpsolve._io.writing import write_bytes
from ttpsolve._model.instance import Instance, digest_of, native, native_problem
from ttpsolve._model.solution import Solution, arrays, evaluate

T = TypeVar("T")


def noted(parsed: tuple[T, list[str]]) -> T:
    """What a parser read, after warning of what it had to assume."""
    for note in parsed[1]:
        warnings.warn(note, stacklevel=3)
    return parsed[0]


def read_solution(path: FilePath, instance: Instance) -> Solution:
    """Reads a solution and checks it. Of a front's .x file it takes the best.

    Raises:
        InvalidSolution: If it is well formed but breaks a rule of the instance.
        InputError: If it is not well formed.
    """
    return Solution(
        *noted(_core.parse_solution(read_bytes(path), source_name(path), native_problem(instance)))
    )


def read_tour(path: FilePath, instance: Instance) -> NDArray[np.int32]:
    """Reads the tour of a solution, TSPLIB or Concorde file, turned to start at city 0."""
    return noted(
        _core.parse_tour(read_bytes(path), source_name(path), native(instance, "a fixed tour"))
    )


def write_solution(path: FilePath, solution: Solution) -> None:
    """Writes the competition's format. The file is replaced in one step, or left as it was."""
    write_bytes(path, _core.format_solution(arrays(solution)))


class SolutionFormat(ResultFormat[Solution]):
    noun = "solution"

    def __init__(self, instance: Instance) -> None:
        self._instance = instance

    def digest(self) -> str:
        return digest_of(self._instance)

    def contents(self, result: Solution) -> Contents:
        return {"": _core.format_solution(arrays(result))}

    def read(self, name: str) -> Solution:
        content = read_bytes(name)
        found, notes = _core.parse_solution(content, "", native_problem(self._instance))
        if notes or not content.strip().startswith(b"[") or re.search(rb"[^\d\s,\[\]]", content):
            raise InputError(f"{name} holds more than a solution")
        return Solution(*found)

    def is_better(self, first: Solution, second: Solution) -> bool:
        return self._objective(first) > self._objective(second)

    def describe_better(self, result: Solution) -> str:
        return f"a better solution ({self._objective(result):.2f})"

    def _objective(self, solution: Solution) -> float:
        return evaluate(self._instance, solution).objective
