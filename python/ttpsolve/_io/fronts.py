"""A front's two files, in the format of GECCO 2019."""

import math
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from ttpsolve import _core
from ttpsolve._core import InputError, InvalidSolution
from ttpsolve._io.paths import FilePath, source_name
from ttpsolve._io.reading import read_utf8
from ttpsolve._io.result_format import Format, ResultKind
from ttpsolve._io.solutions import noted
from ttpsolve._io.writing import write_files
from ttpsolve._model import checks
from ttpsolve._model.front import Front, beyond_slowest
from ttpsolve._model.instance import Instance, digest_of, native
from ttpsolve._model.solution import Evaluation, Solution, evaluate

FRONT_ENDINGS = (".x", ".f")


def front_paths(prefix: FilePath) -> tuple[Path, Path]:
    name = checks.path("the prefix", prefix)
    return Path(f"{name}.x"), Path(f"{name}.f")


def write_front(prefix: FilePath, front: Front) -> None:
    """Writes `prefix`.x and `prefix`.f in the format of GECCO 2019."""
    write_files(dict(zip(map(str, front_paths(prefix)), format_front(front), strict=True)))


def format_front(front: Front) -> tuple[bytes, bytes]:
    if len(checks.of_type("front", front, Front).solutions) != len(front.evaluations):
        raise InputError(
            f"the front has {len(front.solutions)} solution(s) "
            f"but {len(front.evaluations)} evaluation(s)"
        )
    blocks = []
    for solution in front.solutions:
        if checks.of_type("a solution", solution, Solution)._unsized:
            raise InputError(
                "a front's file has a flag for each item; give its solutions num_items"
            )
        flags = np.full(2 * len(solution.packing), ord(" "), np.uint8)
        flags[::2] = solution.packing + ord("0")
        tour = " ".join(map(str, (solution.tour + 1).tolist()))
        blocks.append(b"%s\n%s\n\n" % (tour.encode(), flags[:-1].tobytes()))
    points = "".join(f"{score.time:.16f} {score.profit}\n" for score in front.evaluations)
    return b"".join(blocks), points.encode()


def read_front(prefix: FilePath, instance: Instance) -> Front:
    """Reads and checks `prefix`.x, and `prefix`.f against it if that file exists.

    Raises:
        InvalidSolution: If a solution breaks a rule, or its point is not its time and profit.
    """
    solutions_path, points_path = front_paths(prefix)
    front = read_front_solutions(solutions_path, instance)
    scores = front.evaluations
    if points_path.exists():
        content = read_utf8(points_path)
        points = _core.parse_front_points(content, source_name(points_path)) if content else []
        apart = f"{points_path} and {solutions_path} do not belong together"
        if len(points) != len(scores):
            raise InvalidSolution(f"{apart}: {len(points)} points for {len(scores)} solutions")
        for number, ((time, profit), score) in enumerate(zip(points, scores, strict=True), 1):
            if profit != score.profit or not math.isclose(time, score.time, abs_tol=1e-4):
                raise InvalidSolution(
                    f"{apart}: point {number} says time {time} and profit {profit:.0f}, "
                    f"but its solution has {score.time} and {score.profit}"
                )
    return front


def read_front_solutions(path: FilePath, instance: Instance) -> Front:
    """Reads a .x file, whatever its name."""
    core = native(instance, "a front")
    rows = noted(_core.parse_front_solutions(read_utf8(path), source_name(path), core))
    solutions = tuple(Solution(*row) for row in rows)
    return Front(solutions, tuple(evaluate(instance, solution) for solution in solutions))


def read_front_points(path: FilePath, instance: Instance) -> Front:
    """Reads a .f file alone. The front has no solutions, and knows only times and profits."""
    rent = native(instance, "a front").rent()
    points = _core.parse_front_points(read_utf8(path), source_name(path))
    return _front_of(points, rent)


def _front_of(points: Iterable[Sequence[float]], rent: float) -> Front:
    return Front(
        (), tuple(Evaluation(gain - rent * time, round(gain), time, 0, 0) for time, gain in points)
    )


def front_kind(instance: Instance, reference: tuple[float, float] | None) -> ResultKind[Front]:
    """Fronts compare by hypervolume, up to the point that the search chose its solutions for."""

    def read(prefix: str) -> Front:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return read_front(prefix, instance)

    def points(front: Front) -> list[list[float]]:
        return [[score.time, score.profit] for score in front.evaluations]

    def is_better(first: list[list[float]], second: list[list[float]]) -> bool:
        one, other = _front_of(first, rent=0), _front_of(second, rent=0)
        time, profit = reference or (beyond_slowest(one, other) + 1, 0)
        return one.hypervolume(time, profit) > other.hypervolume(time, profit)

    files = Format(format_front, read, FRONT_ENDINGS)
    return ResultKind("front", digest_of(instance), files, points, is_better)
