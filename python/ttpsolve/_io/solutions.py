"""Solution and tour files."""

import operator
import warnings
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.paths import FilePath, source_name
from ttpsolve._io.reading import read_utf8
from ttpsolve._io.result_format import Format, ResultKind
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
        *noted(_core.parse_solution(read_utf8(path), source_name(path), native_problem(instance)))
    )


def read_tour(path: FilePath, instance: Instance) -> NDArray[np.int32]:
    """Reads the tour of a solution, TSPLIB or Concorde file, turned to start at city 0."""
    return noted(
        _core.parse_tour(read_utf8(path), source_name(path), native(instance, "a fixed tour"))
    )


def write_solution(path: FilePath, solution: Solution) -> None:
    """Writes the competition's format. The file is replaced in one step, or left as it was."""
    write_bytes(path, _core.format_solution(arrays(solution)))


def solution_kind(instance: Instance) -> ResultKind[Solution]:
    """Solutions compare by their objective."""

    def read(path: str) -> Solution:
        content = read_utf8(path)
        found, notes = _core.parse_solution(content, "", native_problem(instance))
        if notes or not content.lstrip().startswith(b"["):
            raise InputError(f"{path} holds no solution in the competition's format")
        return Solution(*found)

    return ResultKind(
        "solution",
        digest_of(instance),
        Format(lambda solution: [_core.format_solution(arrays(solution))], read),
        lambda solution: evaluate(instance, solution).objective,
        operator.gt,
    )
