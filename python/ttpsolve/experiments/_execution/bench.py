"""Checks the arguments of a study, and makes the runs that it lacks."""

import contextlib
import dataclasses
import json
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from ttpsolve import InputError, Instance, _core
from ttpsolve._io.paths import FilePath
from ttpsolve._model import checks
from ttpsolve._package import extras
from ttpsolve._solving.front import reference_point
from ttpsolve.experiments._contenders.command import Command
from ttpsolve.experiments._contenders.function import Function
from ttpsolve.experiments._contenders.runner import Limits
from ttpsolve.experiments._contenders.variant import Variant
from ttpsolve.experiments._execution.cluster import run_on_cluster
from ttpsolve.experiments._execution.instance_files import InstanceFiles
from ttpsolve.experiments._execution.local import run_locally
from ttpsolve.experiments._execution.task import Task
from ttpsolve.experiments._study.folder import open_study, run_folder
from ttpsolve.experiments._study.fronts import measure_for
from ttpsolve.experiments._study.run import Run

Contender = Variant | Command | Function
Given = str | Contender | Callable[..., Any]


def bench(
    instances: FilePath | Instance | Iterable[FilePath | Instance],
    algorithms: Given | Iterable[Given],
    *,
    runs: int,
    folder: FilePath,
    time_limit: float | None = None,
    iterations: int | None = None,
    jobs: int | None = None,
    threads: int = 1,
    scheduler: str | None = None,
    lkh: FilePath | None = None,
    callback: Callable[[Run | None, int, int], bool | None] | None = None,
    grace: float | None = None,
    fronts: bool = False,
    reference: tuple[float, float] | None = None,
    max_solutions: int | None = None,
    harmless_edit: str | Iterable[str] = (),
) -> list[Run]:
    """Runs each algorithm on each instance with the seeds 1 to `runs`, and stores the study.

    Runs that the folder already holds are not repeated; failed ones are.

    Args:
        instances: Files, folders of .ttp or .thop files, benchmark names, patterns, sets, or
            `Instance` objects.
        algorithms: Each a solver's name, a `Variant`, a `Command`, a `Function` or a function.
        runs: Of each algorithm on each instance.
        folder: Created, or resumed.
        time_limit: Seconds for each run.
        iterations: For each run, beside or in place of the time limit.
        jobs: Runs at a time. By default, as many as the cores allow.
        threads: For each run.
        scheduler: The address of a Dask scheduler. Needs the extra `cluster`.
        lkh: The LKH executable for variants with `tour="lkh"`.
        callback: Called with each new run, or None while waiting, then the number of new runs
            so far and in all. Return True to stop; the runs in flight are dropped.
        grace: Seconds beyond the time limit after which a command or function is ended.
            By default a tenth of the limit, and at least 5.
        fronts: Whether the algorithms find fronts. A run's objective is then its hypervolume, as a
            share of a box that is fixed for each instance. Our own solver is called "front".
        reference: With `fronts`, a time and a profit up to which the plain hypervolume counts, in
            place of that box.
        max_solutions: With `fronts`, the most solutions that count. By default it is GECCO 2019's
            limit, or 100.
        harmless_edit: The labels of functions or commands that were edited in a way that does not
            affect their results. Their finished runs stay, and new ones join them.

    Returns:
        The runs asked for, from earlier calls too. Failed ones have an `error`.

    Raises:
        InputError: If the folder is in use, or holds other settings, instances or code by
            these names.
    """
    if scheduler is not None:
        checks.of_type("the scheduler's address", scheduler, str)
        extras.require("cluster")
    seeds = range(1, 1 + checks.whole("runs", runs, 1, 10**6))
    measure = _checked_measure(checks.of_type("fronts", fronts, bool), reference, max_solutions)
    limits = Limits(
        *_checked_limits(time_limit, iterations, threads, grace, lkh),
        on_cluster=scheduler is not None,
        runs=len(seeds),
        seeks_fronts=fronts,
    )
    jobs = None if jobs is None else checks.whole("jobs", jobs, 1)
    home = Path(checks.path("the folder", folder))
    callback = checks.callback(callback)
    contenders = _by_label(algorithms)
    if lkh is not None and not any(
        getattr(one, "tour", "") == "lkh" for one in contenders.values()
    ):
        raise InputError("an LKH executable is given, but no algorithm has the tour 'lkh'")
    runners = {label: one._runner(limits) for label, one in contenders.items()}
    edited = [harmless_edit] if isinstance(harmless_edit, str) else harmless_edit
    harmless = [checks.text("a label", one) for one in checks.many("harmless_edit", edited)]
    for label in harmless:
        if not isinstance(contenders.get(label), Command | Function):
            raise InputError(f"harmless edit of {label!r}: no function or command has this label")
    files = InstanceFiles(instances)

    wanted: dict[str, dict[str, Any]] = {
        "settings": {key: getattr(limits, key) for key in ("time_limit", "iterations", "threads")},
        "instances": {name: {"sha256": digest} for name, digest in files.digests.items()},
        "benchmarks": files.benchmarks,
        "algorithms": {label: one._settings() for label, one in contenders.items()},
    }
    wanted["boxes"] = {
        name: dataclasses.asdict(measure_for(files.instance(name), **measure))
        for name in (files.digests if fronts else [])
    }
    if fronts:
        wanted["settings"]["fronts"] = json.loads(json.dumps(measure))  # As the manifest holds it.
    keys = [(name, label, seed) for name in files.digests for seed in seeds for label in runners]
    fingerprints = {label: runner.fingerprint for label, runner in runners.items()}
    with open_study(home, wanted, fingerprints, harmless) as study:
        tasks = [
            Task(
                *key,
                runners[key[1]],
                None if scheduler else home.absolute() / run_folder(*key),
                study.measures.get(key[0]),
            )
            for key in keys
            if key not in study.runs or study.runs[key].error
        ]
        if scheduler is not None and tasks:
            outcomes = run_on_cluster(tasks, files.content, jobs, scheduler)
        else:
            outcomes = run_locally(tasks, files.content, _local_jobs(jobs, limits.threads))
        done = 0
        if tasks and callback and callback(None, done, len(tasks)):
            outcomes.close()
        with contextlib.closing(outcomes):
            for outcome in outcomes:
                if outcome:
                    study.add(outcome)
                    done += 1
                if callback and callback(outcome.run if outcome else None, done, len(tasks)):
                    break
        return [study.runs[key] for key in keys if key in study.runs]


def _local_jobs(jobs: int | None, threads: int) -> int:
    cores = _core.available_cores()
    jobs = jobs or max(1, cores // threads)
    if jobs * threads > cores:
        warnings.warn(
            f"{jobs} jobs of {threads} threads exceed the {cores} cores, "
            "so the runs will slow each other",
            stacklevel=3,
        )
    return jobs


def _checked_limits(
    time_limit: float | None,
    iterations: int | None,
    threads: int,
    grace: float | None,
    lkh: FilePath | None,
) -> tuple[float | None, int | None, int, float, str | None]:
    if time_limit is None and iterations is None:
        raise InputError("a study needs a time limit (-t) or a number of iterations")
    seconds = None if time_limit is None else checks.seconds("the time limit", time_limit)
    return (
        seconds,
        None if iterations is None else checks.whole("the iterations", iterations, 1),
        checks.whole("the threads", threads, 1, 1024),
        max(5, (seconds or 0) / 10) if grace is None else checks.seconds("the grace", grace),
        None if lkh is None else checks.path("lkh", lkh),
    )


def _checked_measure(fronts: bool, reference: object, max_solutions: object) -> dict[str, Any]:
    if not fronts and (reference is not None or max_solutions is not None):
        raise InputError("a reference point and a number of solutions are for --fronts")
    most = None if max_solutions is None else checks.whole("max_solutions", max_solutions, 2, 10**6)
    point = None if reference is None else reference_point(reference)
    return {"reference": point, "max_solutions": most}


def _by_label(algorithms: Given | Iterable[Given]) -> dict[str, Contender]:
    contenders: dict[str, Contender] = {}
    is_several = isinstance(algorithms, Iterable) and not isinstance(algorithms, str)
    given: Any = algorithms if is_several else [algorithms]
    for one in given:
        contender = (
            Variant(one) if isinstance(one, str) else Function(one) if callable(one) else one
        )
        if not isinstance(contender, Contender):
            raise TypeError(
                "an algorithm must be a name, a Variant, a Command or a function, "
                f"not {type(one).__name__}"
            )
        label = checks.text("a label", contender.name)
        if contenders.setdefault(label, contender) != contender:
            raise InputError(f"two algorithms have the label {label!r}")
    if not contenders:
        raise InputError("a study needs an algorithm")
    return contenders
