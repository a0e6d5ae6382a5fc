import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ttpsolve import _checks, _core
from ttpsolve._core import InputError, InvalidSolution
from ttpsolve._files import FilePath, read_bytes, source_name, write_together
from ttpsolve._instance import Instance, native
from ttpsolve._io import noted
from ttpsolve._rounding import warn_of_rounding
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
        time = _checks.real("the time", time)
        area, level = 0.0, _checks.real("the profit", profit)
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
    on_change: Callable[[Front], object] | None = None,
    reference: tuple[float, float] | None = None,
) -> Front:
    """Finds non-dominated solutions, by rising time and profit. Exact on tiny instances.

    Args:
        instance: The problem. Its own rent plays no part.
        time_limit: Seconds. By default, it follows the instance's size.
        seed: Drawn if absent, and reported in the front.
        threads: By default, all cores that the process may use.
        max_solutions: It keeps those with the largest hypervolume.
        callback: Called often. Return True to stop.
        on_change: Gets the front so far every few seconds, for example to save it.
        reference: The time and profit up to which that is measured. Without it, both extremes
            are kept.

    Raises:
        BaseException: As in `solve`, with the front so far in its attribute `result`.
    """
    options = run_options(time_limit, seed, threads)
    options["max_solutions"] = _checks.whole("max_solutions", max_solutions, 2, 10**6)
    options["reference"] = None if reference is None else _reference_point(reference)
    callback, on_change = _checks.callback(callback), _checks.callback(on_change)
    warn_of_rounding(instance)

    def assembled(members: list[Any], exact: bool = False) -> Front:
        solutions = tuple(Solution(*solution) for solution, _ in members)
        return Front(
            solutions, tuple(Evaluation(*row) for _, row in members), exact, options["seed"]
        )

    def show(members: list[Any]) -> None:
        if on_change:
            on_change(assembled(members))

    members, exact, error = _core.front(
        native(instance, "a front"),
        options,
        lambda: bool(callback and callback()),
        show if on_change else None,
    )
    found = assembled(members, exact)
    if error is not None:
        vars(error)["result"] = found
        raise error
    return found


def _reference_point(given: Any) -> tuple[float, float]:
    try:
        time, profit = given
    except (TypeError, ValueError):
        raise InputError(f"reference must be a time and a profit, not {given!r}") from None
    return _checks.real("the reference time", time), _checks.real("the reference profit", profit)


def beyond_slowest(*fronts: Front) -> float:
    """A reference time for want of a given one, up to which every solution counts."""
    return 1.1 * max(score.time for one in fronts for score in one.evaluations)


def front_paths(prefix: FilePath) -> tuple[Path, Path]:
    name = _checks.path("the prefix", prefix)
    return Path(f"{name}.x"), Path(f"{name}.f")


def write_front(prefix: FilePath, front: Front) -> None:
    """Writes `prefix`.x and `prefix`.f in the format of GECCO 2019."""
    write_together(dict(zip(front_paths(prefix), format_front(front), strict=True)))


def format_front(front: Front) -> tuple[bytes, bytes]:
    blocks = []
    for solution in _checks.of_type("front", front, Front).solutions:
        if _checks.of_type("a solution", solution, Solution)._unsized:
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
    rows = noted(
        _core.parse_front_solutions(
            read_bytes(solutions_path), source_name(solutions_path), native(instance, "a front")
        )
    )
    solutions = tuple(Solution(*row) for row in rows)
    scores = tuple(evaluate(instance, solution) for solution in solutions)
    if points_path.exists():
        content = read_bytes(points_path)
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
    return Front(solutions, scores)
