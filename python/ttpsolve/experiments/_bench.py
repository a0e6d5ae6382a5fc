import contextlib
import hashlib
import os
import re
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from ttpsolve import InputError, Instance, _checks, _core, _extras, solve
from ttpsolve._files import FilePath, read_bytes, source_name
from ttpsolve.experiments._cluster import run_on_cluster
from ttpsolve.experiments._local import run_locally
from ttpsolve.experiments._runs import Run, Task, Variant
from ttpsolve.experiments._study import open_study


def bench(
    instances: FilePath | Iterable[FilePath],
    algorithms: str | Variant | Iterable[str | Variant],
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
) -> list[Run]:
    """Runs each algorithm on each instance with the seeds 1 to `runs`, and stores the study.

    Runs that the folder already holds are not repeated; failed ones are.

    Args:
        instances: Files, or folders whose .ttp, .ttp.gz and .ttp.xz files count.
        algorithms: Names, or variants with settings.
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

    Returns:
        The runs asked for, from earlier calls too. Failed ones have an `error`.

    Raises:
        InputError: If the folder is in use, or holds other settings or instances by these names.
    """
    if time_limit is None and iterations is None:
        raise InputError("a study needs a time limit (-t) or a number of iterations")
    if scheduler is not None:
        _extras.require("cluster")
    limits = {
        "time_limit": None if time_limit is None else _checks.real("the time limit", time_limit),
        "iterations": None
        if iterations is None
        else _checks.whole("the iterations", iterations, 1),
        "threads": _checks.whole("the threads", threads, 1, 1024),
    }
    seeds = range(1, 1 + _checks.whole("runs", runs, 1, 10**6))
    jobs = None if jobs is None else _checks.whole("jobs", jobs, 1)
    variants = _checked_variants(algorithms, limits)
    paths = _find_instances(instances)
    hashes = {name: hashlib.sha256(read_bytes(path)).hexdigest() for name, path in paths.items()}

    def load(name: str) -> bytes:
        content = read_bytes(paths[name])
        if hashlib.sha256(content).hexdigest() != hashes[name]:
            raise InputError(f"{paths[name]}: changed during the study")
        return content

    wanted: dict[str, dict[str, Any]] = {
        "settings": limits,
        "instances": {name: {"sha256": digest} for name, digest in hashes.items()},
        "algorithms": {label: variant._settings() for label, variant in variants.items()},
    }
    options = {
        label: {**limits, **variant._settings(), "lkh": lkh if variant.tour == "lkh" else None}
        for label, variant in variants.items()
    }
    keys = [(name, label, seed) for name in paths for seed in seeds for label in variants]
    with open_study(folder, wanted) as study:
        tasks = [
            Task(*key, options[key[1]])
            for key in keys
            if key not in study.runs or study.runs[key].error
        ]
        if scheduler is not None and tasks:
            outcomes = run_on_cluster(tasks, load, jobs, scheduler)
        else:
            outcomes = run_locally(tasks, load, _local_jobs(jobs, threads))
        done = 0
        with contextlib.closing(outcomes):
            for outcome in outcomes:
                if outcome:
                    study.add(outcome)
                    done += 1
                if callback and callback(outcome.run if outcome else None, done, len(tasks)):
                    break
        return [study.runs[key] for key in keys if key in study.runs]


def _local_jobs(jobs: int | None, threads: int) -> int:
    cores = _core.default_threads()
    jobs = jobs or max(1, cores // threads)
    if jobs * threads > cores:
        warnings.warn(
            f"{jobs} jobs of {threads} threads exceed the {cores} cores, "
            "so the runs will slow each other",
            stacklevel=3,
        )
    return jobs


def _checked_variants(
    algorithms: str | Variant | Iterable[str | Variant], limits: dict[str, Any]
) -> dict[str, Variant]:
    """By label. A run on a trivial instance finds bad settings before any real one starts."""
    trivial = Instance([[0, 0]], [], [], [], 0, 0)
    variants: dict[str, Variant] = {}
    for given in [algorithms] if isinstance(algorithms, str | Variant) else algorithms:
        variant = Variant(given) if isinstance(given, str) else given
        tour = "lk" if variant.tour == "lkh" else variant.tour  # LKH may exist on the workers only.
        solve(trivial, callback=lambda _: True, **{**limits, **variant._settings(), "tour": tour})
        label = _checks.text("a label", variant.name)
        if variants.setdefault(label, variant) != variant:
            raise InputError(f"two algorithms have the label {label!r}")
    if not variants:
        raise InputError("a study needs an algorithm")
    return variants


def _find_instances(given: FilePath | Iterable[FilePath]) -> dict[str, Path]:
    """By name, which is the file's without its ending."""
    ending = re.compile(r"\.ttp(\.gz|\.xz)?$", re.IGNORECASE)
    found: dict[str, Path] = {}
    for entry in map(Path, [given] if isinstance(given, str | os.PathLike) else given):
        paths = [entry]
        if entry.is_dir():
            paths = sorted(
                path
                for path in entry.iterdir()
                if ending.search(path.name) and not path.name.startswith(".")
            )
            if not paths:
                raise InputError(f"{entry}: this folder holds no .ttp file")
        for path in paths:
            name = ending.sub("", source_name(path.name))
            if found.setdefault(name, path).resolve() != path.resolve():
                raise InputError(f"{found[name]} and {path} have the same name, {name!r}")
    if not found:
        raise InputError("a study needs an instance")
    return found
