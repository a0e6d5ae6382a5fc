"""A submission: a folder whose files are named after their instances, as the competitions ask."""

import os
import re
import time
from dataclasses import dataclass

from ttpsolve._core import InputError
from ttpsolve._io.messages import Listener
from ttpsolve._io.solutions import read_solution
from ttpsolve._model.instance import Instance
from ttpsolve._model.solution import Solution, evaluate
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._lookup import InstanceRef

# An algorithm's name may hold dots too, so a usual ending of an instance's file is sought first.
_SOLUTION = re.compile(r"(.+\.(?:ttp|thop)|.+)\..+\.\d+", re.IGNORECASE)
_FRONT = re.compile(r"[^_]+_(.+)\.[xf]")


def competition_name(instance: InstanceRef, algorithm: str) -> str:
    """The CEC rules name a solution by the instance's file, the algorithm and the system time."""
    return f"{instance.file_name}.{algorithm.replace(os.sep, '_')}.{time.time_ns() // 10**6}"


def solution_key(instance: InstanceRef) -> str:
    """The `key` of the instance's solutions: its file's name, without .gz or .xz."""
    return _key_of(competition_name(instance, "any")) or ""


def front_key(name: str) -> str:
    """The `key` of an instance's fronts. GECCO 2019 calls its problems a280-n279 and so on."""
    is_gecco = name in _tables.boxes()
    return "-".join(name.split("_")[:2]) if is_gecco else name.removesuffix(".txt")


def _key_of(solution_name: str) -> str | None:
    found = _SOLUTION.fullmatch(solution_name)
    return found[1] if found else None


@dataclass(frozen=True)
class Submitted:
    """A file of a submission. `key` is the part of its name that gives the instance, if any."""

    path: str
    key: str | None
    is_front: bool = False


def submitted_files(folder: str) -> list[Submitted]:
    """All but the hidden files, in the order of their names. A front's .x stands for its .f."""
    names = sorted(name for name in os.listdir(folder or os.curdir) if not name.startswith("."))
    files = []
    for name in names:
        path = os.path.join(folder, name)
        if not (found := _FRONT.fullmatch(name)):
            files.append(Submitted(path, _key_of(name)))
        elif name.endswith(".x") or f"{name[:-2]}.x" not in names:
            files.append(Submitted(path, found[1], is_front=True))
    return files


def solution_files(folder: str, instance: InstanceRef) -> list[str]:
    key = solution_key(instance)
    files = (one for one in submitted_files(folder) if one.key == key and not one.is_front)
    return [one.path for one in files if os.path.isfile(one.path)]


def best_solution(paths: list[str], instance: Instance, tell: Listener) -> Solution | None:
    """The best valid solution in some files. Any other file is skipped with a warning."""
    solutions = []
    for path in paths:
        try:
            solutions.append(read_solution(path, instance))
        except (InputError, OSError) as error:
            tell("warning", f"{error}; skipped")
    return max(solutions, key=lambda one: evaluate(instance, one).objective, default=None)
