"""Whether the algorithms kept the study's limits on time and cores."""

import statistics
from typing import Any

from ttpsolve._io.tables import Cell
from ttpsolve.experiments._contenders.runner import ALLOWANCE
from ttpsolve.experiments._report.results import Results
from ttpsolve.experiments._report.tables import Table
from ttpsolve.experiments._study.run import Records, Run


def overruns(results: Results, time_limit: float | None) -> dict[str, list[Run]]:
    """By algorithm, the runs that took longer than the limit and its allowance."""
    late: dict[str, list[Run]] = {}
    for run in results.runs:
        if time_limit is not None and (run.runtime or 0) > time_limit + ALLOWANCE:
            late.setdefault(run.algorithm, []).append(run)
    return late


def _cores(runs: list[Run], records: Records) -> float | None:
    timed = [run for run in runs if isinstance(records[run].get("cpu_time"), int | float)]
    seconds = sum(run.runtime or 0 for run in timed)
    return sum(records[run]["cpu_time"] for run in timed) / seconds if seconds else None


def _finished(results: Results) -> dict[str, list[Run]]:
    runs = [run for run in results.runs if not run.error and run.runtime is not None]
    by_algorithm = {name: [r for r in runs if r.algorithm == name] for name in results.algorithms}
    return {name: found for name, found in by_algorithm.items() if found}


def times_table(results: Results, records: Records, time_limit: float | None) -> Table:
    late = overruns(results, time_limit)
    rows: list[list[Cell]] = [
        [
            algorithm,
            statistics.fmean(run.runtime or 0 for run in runs),
            max(float(run.runtime or 0) for run in runs),
            _cores(runs, records),
            len(late.get(algorithm, [])),
        ]
        for algorithm, runs in _finished(results).items()
    ]
    header = ["algorithm", "mean seconds", "longest", "cores used", "overruns"]
    return Table("times", "Running times", header, rows, decimals=2)


def notes_on_times(results: Results, records: Records, settings: dict[str, Any]) -> list[str]:
    limit, threads = settings.get("time_limit"), settings.get("threads") or 1
    notes = [
        f"‡ {algorithm} overran in {len(runs)} run(s), with up to "
        f"{max(run.runtime or 0 for run in runs):.2f} s against a limit of {limit:g} s."
        for algorithm, runs in overruns(results, limit).items()
    ]
    for algorithm, runs in _finished(results).items():
        cores, longest = _cores(runs, records) or 0, max(run.runtime or 0 for run in runs)
        if cores > 1.3 * threads and longest > 0.25:  # The system counts in hundredths of a second.
            notes.append(f"{algorithm} used {cores:.1f} cores, though a run was given {threads}.")
        if idle := sum(records[run].get("searched") is False for run in runs):
            notes.append(f"Start-up left {algorithm} no time to search in {idle} run(s).")
    return notes
