from collections.abc import Callable, Mapping
from typing import Any

from ttpsolve import _checks, _core
from ttpsolve._core import InputError
from ttpsolve._files import FilePath
from ttpsolve._instance import Instance, native_problem
from ttpsolve._result import Diversity, Improvement, Progress, Result
from ttpsolve._rounding import warn_of_rounding
from ttpsolve._solution import Evaluation, Solution, arrays


def solve(
    instance: Instance,
    algorithm: str = "auto",
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    target: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    initial: Solution | None = None,
    parameters: Mapping[str, float] | None = None,
    tour: str = "lk",
    packing: str | None = None,
    lkh: FilePath | None = None,
    callback: Callable[[Progress], bool | None] | None = None,
) -> Result:
    """Searches for the best solution, without holding the GIL.

    Args:
        instance: The problem. Thief orienteering takes "auto" only, without `parameters`, `tour`
            or `packing`.
        algorithm: One of `algorithms()`.
        time_limit: Seconds. With neither this nor `iterations`, it follows the instance's size.
        iterations: With a seed and no time limit, gives one result on any number of threads.
        target: Stop as soon as this objective is reached.
        seed: Drawn if absent, and reported in the result.
        threads: By default, all cores that the process may use.
        initial: A solution to start from. The result is never worse.
        parameters: Settings of the algorithm, by name.
        tour: How tours are built: "lk", "lkh", "nearest", "grasp" or "random". GRASP goes on to
            one of the three nearest cities; "grasp5" makes that five.
        packing: The initial packing, as in `parts.pack`. By default, the algorithm's own.
        lkh: The LKH executable for `tour="lkh"`. By default, `LKH` on the PATH, or else the
            extra `lkh`.
        callback: Called on this thread with the first solution, about twenty times a second,
            and at the end. Return True to stop.

    Raises:
        InputError: For a bad argument, or if LKH fails.
        BaseException: `KeyboardInterrupt`, or whatever the callback raised, once the threads have
            stopped. Its attribute `result` holds the best solution so far.
    """
    options: dict[str, Any] = {
        "algorithm": _checks.text("algorithm", algorithm),
        "parameters": _checks.parameters(parameters),
        "iterations": None
        if iterations is None
        else _checks.whole("the iterations", iterations, 1),
        "target": None if target is None else _checks.real("the target", target),
        "initial": None if initial is None else arrays(initial, instance),
        "tour": _checks.text("tour", tour),
        "packing": None if packing is None else _checks.text("packing", packing),
        "tour_source": None,
        **run_options(time_limit, seed, threads),
    }
    callback = _checks.callback(callback)
    warn_of_rounding(instance)
    if tour == "lkh":
        from ttpsolve._lkh import Lkh  # Only here does the package need to start processes.

        options["tour_source"] = Lkh(instance, lkh)
    elif lkh is not None:
        raise InputError("an LKH executable is given, but the tour is not 'lkh'")

    raw, error = _core.solve(
        native_problem(instance), options, _Relay(callback) if callback else None
    )
    diversity = tuple(Diversity(*entry) for entry in raw.pop("diversity"))
    moments = (entry.seconds for entry in diversity)
    result = Result(
        solution=Solution(*raw.pop("solution")),
        evaluation=Evaluation(*raw.pop("evaluation")),
        algorithm=algorithm,
        history=tuple(Improvement(*entry) for entry in raw.pop("history")),
        diversity=diversity,
        packing_diversity=tuple(zip(moments, raw.pop("packing_diversity"), strict=True)),
        **raw,
    )
    if error is not None:
        vars(error)["result"] = result
        raise error
    if options["tour_source"]:
        options["tour_source"].warn_if_late()
    return result


def check_options(options: Mapping[str, Any]) -> None:
    """Refuses bad options of `solve` before a series of runs, by trying a trivial instance."""
    trial: dict[str, Any] = {**options, "lkh": None}
    if trial.get("tour") == "lkh":  # LKH may exist on a cluster's workers only.
        trial["tour"] = "lk"
    solve(Instance([[0, 0]], [], [], [], 0, 0), callback=lambda _: True, **trial)


def run_options(time_limit: float | None, seed: int | None, threads: int | None) -> dict[str, Any]:
    return {
        "time_limit": None if time_limit is None else _checks.real("the time limit", time_limit),
        "seed": _checks.seed(seed),
        "threads": None if threads is None else _checks.whole("the threads", threads, 1, 1024),
    }


class _Relay:
    """Keeps the best solution, which the core sends only when it changes."""

    _best: Solution

    def __init__(self, callback: Callable[[Progress], bool | None]) -> None:
        self._callback = callback

    def __call__(
        self, seconds: float, iterations: int, objective: float, step: str, best: Any
    ) -> bool:
        if best is not None:
            self._best = Solution(*best)
        return bool(
            self._callback(
                Progress(seconds, iterations, objective, step, best is not None, self._best)
            )
        )
