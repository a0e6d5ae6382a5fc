import warnings
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _checks, _core
from ttpsolve._files import FilePath, read_bytes, source_name, write_bytes
from ttpsolve._instance import Instance, native, native_problem, wrap
from ttpsolve._solution import Solution, arrays

T = TypeVar("T")


def noted(parsed: tuple[T, list[str]]) -> T:
    """What a parser read, after warning of what it had to assume."""
    for note in parsed[1]:
        warnings.warn(note, stacklevel=3)
    return parsed[0]


def read(path: FilePath) -> Instance:
    """Reads a TTPLib instance, plain or packed by gzip or xz. "-" is standard input.

    A header with MAX TIME in place of RENTING RATIO gives an `OrienteeringInstance`.

    Raises:
        InputError: With the file, line and cause.
        OSError: If the file cannot be opened.
    """
    return wrap(_core.parse_instance(read_bytes(path), source_name(path)))


def load(name: FilePath) -> Instance:
    """A benchmark instance by its name, such as "a280_n279_bounded-strongly-corr_01", or a file.

    An existing file wins over a name. A name's map is fetched once and then kept, unless the
    environment variable `TTPSOLVE_TSPLIB` names a folder that holds it.

    Raises:
        InputError: For an unknown name, with suggestions, or if the map cannot be had.
    """
    from ttpsolve.catalogue._sources import find_source  # Costs nothing until it is needed.

    return find_source(_checks.path("the name", name)).load()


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
