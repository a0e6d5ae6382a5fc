from collections.abc import Callable, Mapping
from typing import Any

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.paths import FilePath
from ttpsolve._io.saver import Saver, check_result_path
from ttpsolve._io.solutions import solution_kind
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, native_problem
from ttpsolve._model.result import Diversity, Improvement, Progress, Result
from ttpsolve._model.rounding import warn_of_rounding
from ttpsolve._model.solution import Evaluation, Solution, arrays

_BEFORE_SEARCH = ("first", "initial", "packing")  # These steps can come before any new tour.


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
    output: FilePath | None = None,
    keep_best: bool = False,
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
        output: A file that gets the best solution every few seconds, and at the end. If it held a
            better solution or anything else, a copy of that is kept, and a warning names it.
        keep_best: Leaves `output` as it is unless the result improves on it. The call returns its
            own result in either case.

    Raises:
        InputError: For a bad argument, or if LKH fails.
        BaseException: `KeyboardInterrupt`, or whatever the callback raised, once the threads have
            stopped. Its attribute `result` holds the best solution so far.
    """
    options: dict[str, Any] = {
        "algorithm": checks.text("algorithm", algorithm),
        "parameters": checks.parameters(parameters),
        "target": None if target is None else checks.real("the target", target),
        "initial": None if initial is None else arrays(initial, instance),
        "tour": checks.text("tour", tour),
        "packing": None if packing is None else checks.text("packing", packing),
        "tour_source": None,
        **run_options(time_limit, seed, threads, iterations),
    }
    callback = checks.callback(callback)
    checks.of_type("keep_best", keep_best, bool)
    warn_of_rounding(instance)
    if tour == "lkh":
        from ttpsolve._solving.lkh import Lkh  # Only here does the package need to start processes.

        options["tour_source"] = Lkh(instance, lkh)
    elif lkh is not None:
        raise InputError("an LKH executable is given, but the tour is not 'lkh'")

    if output is None:
        return _search(instance, options, callback)
    path, kind = check_result_path(output, keep_best), solution_kind(instance)
    with Saver(kind, {path: kind.format}, keep_best) as saver:
        result = _search(instance, options, saving(saver, callback))
        saver.finish(result.solution)
    return result


def saving(
    saver: Saver[Solution], callback: Callable[[Progress], bool | None] | None
) -> Callable[[Progress], bool | None]:
    """A callback that offers each improvement to the saver, and then calls the given one."""

    def watch(progress: Progress) -> bool | None:
        has_searched = _has_searched(progress.iterations, progress.step)
        saver.offer(progress.best if progress.improved else None, has_searched)
        return callback(progress) if callback else None

    return watch


def _search(
    instance: Instance, options: dict[str, Any], callback: Callable[[Progress], bool | None] | None
) -> Result:
    raw, error = _core.solve(
        native_problem(instance), options, Relay(callback) if callback else None
    )
    diversity = tuple(Diversity(*entry) for entry in raw.pop("diversity"))
    moments = (entry.seconds for entry in diversity)
    result = Result(
        solution=Solution(*raw.pop("solution")),
        evaluation=Evaluation(*raw.pop("evaluation")),
        algorithm=options["algorithm"],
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


def _has_searched(iterations: int, step: str) -> bool:
    return iterations > 0 or step not in _BEFORE_SEARCH


def had_no_time(result: Result) -> bool:
    """Whether the time limit was over before the search began."""
    is_early = not _has_searched(result.iterations, result.history[-1].step)
    return is_early and result.stop_reason == "time"


def check_options(options: Mapping[str, Any]) -> None:
    """Refuses bad options of `solve` before a series of runs, by trying a trivial instance."""
    trial: dict[str, Any] = {**options, "lkh": None}
    if trial.get("tour") == "lkh":  # LKH may exist on a cluster's workers only.
        trial["tour"] = "lk"
    solve(Instance([[0, 0]], [], [], [], 0, 0), callback=lambda _: True, **trial)


def run_options(
    time_limit: float | None, seed: int | None, threads: int | None, iterations: int | None = None
) -> dict[str, Any]:
    return {
        "iterations": None if iterations is None else checks.whole("the iterations", iterations, 1),
        "time_limit": None if time_limit is None else checks.real("the time limit", time_limit),
        "seed": checks.seed(seed),
        "threads": None if threads is None else checks.whole("the threads", threads, 1, 1024),
    }


class Relay:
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
