from collections.abc import Callable
from typing import Any

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.fronts import FRONT_ENDINGS, front_kind
from ttpsolve._io.paths import FilePath
from ttpsolve._io.saver import Saver, check_result_path
from ttpsolve._model import checks
from ttpsolve._model.front import Front
from ttpsolve._model.instance import Instance, native
from ttpsolve._model.rounding import warn_of_rounding
from ttpsolve._model.solution import Evaluation, Solution
from ttpsolve._solving.solve import run_options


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
    output: FilePath | None = None,
    keep_best: bool = False,
) -> Front:
    """Finds non-dominated solutions, by rising time and profit. Exact on tiny instances.

    Args:
        instance: The problem. Its own rent plays no part.
        time_limit: Seconds. By default, it follows the instance's size.
        seed: Drawn if absent, and reported in the front.
        threads: By default, all cores that the process may use.
        max_solutions: It keeps those with the largest hypervolume.
        callback: Called often. Return True to stop.
        on_change: Gets the front so far every few seconds.
        reference: The time and profit up to which that is measured. Without it, both extremes
            are kept.
        output: A prefix as in `write_front`. The front is saved there as `solve` saves a solution.
        keep_best: Leaves `output` as it is unless the result has more hypervolume.

    Raises:
        BaseException: As in `solve`, with the front so far in its attribute `result`.
    """
    options = run_options(time_limit, seed, threads)
    options["max_solutions"] = checks.whole("max_solutions", max_solutions, 2, 10**6)
    options["reference"] = None if reference is None else reference_point(reference)
    callback, on_change = checks.callback(callback), checks.callback(on_change)
    checks.of_type("keep_best", keep_best, bool)
    warn_of_rounding(instance)

    if output is None:
        return _search(instance, options, callback, on_change)

    def save(found: Front) -> None:
        saver.offer(found)
        if on_change:
            on_change(found)

    def watch() -> bool | None:
        saver.offer(None, has_searched=False)
        return callback() if callback else None

    prefix = check_result_path(output, keep_best, endings=FRONT_ENDINGS)
    kind = front_kind(instance, options["reference"])
    with Saver(kind, {prefix: kind.format}, keep_best) as saver:
        found = _search(instance, options, watch, save)
        saver.finish(found)
    return found


def _search(
    instance: Instance,
    options: dict[str, Any],
    callback: Callable[[], bool | None] | None,
    on_change: Callable[[Front], object] | None,
) -> Front:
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


def reference_point(given: Any) -> tuple[float, float]:
    try:
        time, profit = given[:]  # A set has no order, and cannot be sliced.
    except (LookupError, TypeError, ValueError):
        raise InputError(f"reference must be a time and a profit, not {given!r}") from None
    return checks.real("the reference time", time), checks.real("the reference profit", profit)
