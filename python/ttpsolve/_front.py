import math
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ttpsolve import _checks, _core
from ttpsolve._core import InputError, InvalidSolution
from ttpsolve._files import FilePath, read_bytes, source_name, write_bytes
from ttpsolve._instance import Instance, native
from ttpsolve._solution import Evaluation, Solution, evaluate
from ttpsolve._solve import run_options


@dataclass(frozen=True)
class Front:
    """Solutions that trade time against profit, with their scores.

    Attributes:
        exact: Whether they are known to lie on the true front.
        seed: Of the search; None for a front that was read.
    """

    solutions: tuple[Solution, ...]
    evaluations: tuple[Evaluation, ...]
    exact: bool = False
    seed: int | None = None

    def hypervolume(self, time: float, profit: float = 0) -> float:
        """The area that the solutions dominate, up to a reference time and down to a profit."""
        area, level = 0.0, profit
        for score in sorted(self.evaluations, key=lambda score: score.time):
            if score.time < time and score.profit > level:
                area += (time - score.time) * (score.profit - level)
                level = score.profit
        return area


def front(
    instance: Instance,
    *,
    time_limit: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_solutions: int = 100,
    callback: Callable[[], bool | None] | None = None,
) -> Front:
    """Finds non-dominated solutions, by rising time and profit. Exact on tiny instances.

    Of all that it meets, it keeps both extremes and the others with the largest hypervolume,
    `max_solutions` in all. `callback` is called often and returns True to stop. As in `solve`,
    an exception that ends the search carries the front so far in its attribute `result`.
    """
    options = run_options(time_limit, seed, threads)
    options["max_solutions"] = _checks.whole("max_solutions", max_solutions, 2, 10**6)
    members, exact, used_seed, error = _core.front(
        native(instance), options, lambda: bool(callback and callback())
    )
    found = Front(
        tuple(Solution(*solution) for solution, _ in members),
        tuple(Evaluation(*scores) for _, scores in members),
        exact,
        used_seed,
    )
    if error is not None:
        vars(error)["result"] = found
        raise error
    return found


def front_paths(prefix: FilePath) -> tuple[Path, Path]:
    return Path(f"{os.fspath(prefix)}.x"), Path(f"{os.fspath(prefix)}.f")


def write_front(prefix: FilePath, front: Front) -> None:
    """Writes `prefix`.x and `prefix`.f in the format of GECCO 2019."""
    blocks = []
    for solution in front.solutions:
        if solution._unsized:
            raise InputError(
                "a front's file has a flag for each item; give its solutions num_items"
            )
        flags = np.full(2 * len(solution.packing), ord(" "), np.uint8)
        flags[::2] = solution.packing + ord("0")
        tour = " ".join(map(str, (solution.tour + 1).tolist()))
        blocks.append(b"%s\n%s\n\n" % (tour.encode(), flags[:-1].tobytes()))
    points = "".join(f"{score.time:.16f} {score.profit}\n" for score in front.evaluations)
    solutions_path, points_path = front_paths(prefix)
    write_bytes(solutions_path, b"".join(blocks))
    write_bytes(points_path, points.encode())


def read_front(prefix: FilePath, instance: Instance) -> Front:
    """Reads and checks `prefix`.x, and `prefix`.f against it if that file exists.

    Raises:
        InvalidSolution: If a solution breaks a rule, or its point is not its time and profit.
    """
    solutions_path, points_path = front_paths(prefix)
    rows = _core.parse_front_solutions(
        read_bytes(solutions_path), source_name(solutions_path), native(instance)
    )
    solutions = tuple(Solution(*row) for row in rows)
    scores = tuple(evaluate(instance, solution) for solution in solutions)
    if points_path.exists():
        points = _core.parse_front_points(read_bytes(points_path), source_name(points_path))
        if len(points) != len(scores):
            raise InvalidSolution(
                f"{points_path}: {len(points)} points for {len(scores)} solutions"
            )
        for number, ((time, profit), score) in enumerate(zip(points, scores, strict=True), 1):
            if profit != score.profit or not math.isclose(time, score.time, abs_tol=1e-4):
                raise InvalidSolution(
                    f"{points_path}: point {number} says time {time} and profit {profit:.0f}, "
                    f"but its solution has {score.time} and {score.profit}"
                )
    return Front(solutions, scores)
