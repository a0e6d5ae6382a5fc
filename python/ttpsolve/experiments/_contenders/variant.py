"""One of ttpsolve's own solvers in a study."""

import functools
import time
import warnings
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ttpsolve import InputError, Instance, OrienteeringInstance, _core, front, parts, solve
from ttpsolve._model import checks
from ttpsolve._solving.solve import check_options, had_no_time
from ttpsolve.experiments._contenders.fingerprint import of_files
from ttpsolve.experiments._contenders.runner import Attempt, Found, Limits, RunFailed, Runner
from ttpsolve.experiments._study.fronts import FrontMeasure


@dataclass(frozen=True)
class Variant:
    """One of ttpsolve's solvers with its settings, as `solve` takes them.

    Attributes:
        algorithm: One of `algorithms()`, or "front" in a study of fronts.
        label: Its name in the study. By default, the algorithm's.
        parameters: Settings of the algorithm, by name.
        tour: How tours are built.
        packing: The initial packing.
    """

    algorithm: str
    _: KW_ONLY
    label: str = ""
    parameters: Mapping[str, float] = field(default_factory=dict)
    tour: str = "lk"
    packing: str | None = None

    @property
    def name(self) -> str:
        """Its name in the study."""
        return self.label or self.algorithm

    def _settings(self) -> dict[str, Any]:
        return {
            "algorithm": self.algorithm,
            "parameters": checks.parameters(self.parameters),
            "tour": self.tour,
            "packing": self.packing,
        }

    def _runner(self, limits: Limits) -> Runner:
        options = {
            **self._settings(),
            "time_limit": limits.time_limit,
            "iterations": limits.iterations,
            "threads": limits.threads,
            "lkh": limits.lkh if self.tour == "lkh" else None,
        }
        if limits.seeks_fronts:
            if self.algorithm not in ("front", "auto"):
                raise InputError(f"{self.name!r}: of our solvers, only 'front' finds a front")
            given = [*checks.parameters(self.parameters)]
            given += ["tour"] * (self.tour != "lk") + ["packing"] * (self.packing is not None)
            if given:
                raise InputError(f"{self.name!r}: 'front' takes no setting {given[0]!r}")
            limits.require_time_limit(self.name)
            return _Solver(limits, {"time_limit": limits.time_limit, "threads": limits.threads})
        if self.algorithm == "front":
            raise InputError("'front' needs a study of fronts (--fronts)")
        check_options(options)
        return _Solver(limits, options)


@dataclass(frozen=True)
class _Solver(Runner):
    options: dict[str, Any]

    def run(self, attempt: Attempt) -> Found:
        """In the supervisor's process, so that a crash costs one run and a stop acts at once."""
        arguments = attempt.instance, attempt.measure, {**self.options, "seed": attempt.seed}
        return attempt.supervisor.call(_search, *arguments, stopped=attempt.stopped)


def _search(instance: Instance, measure: FrontMeasure | None, options: dict[str, Any]) -> Found:
    warnings.filterwarnings("ignore", "distances are rounded")  # The study has said so once.
    code = _own_code()
    began, cpu_before = time.monotonic(), time.process_time()
    if measure:
        corner = measure.time, measure.profit
        found = front(instance, max_solutions=measure.max_solutions, reference=corner, **options)
        return Found(found, time.monotonic() - began, time.process_time() - cpu_before, code)
    result = solve(instance, **options)
    if result.stop_reason == "memory":
        raise RunFailed("out of memory")
    moved = None
    if not isinstance(instance, OrienteeringInstance):
        moved = parts.edge_distance(result.first_tour, result.solution.tour)
    return Found(
        result.solution,
        result.runtime,
        time.process_time() - cpu_before,
        code,
        not had_no_time(result),
        list(result.history),
        list(result.diversity),
        list(result.packing_diversity),
        moved,
    )


@functools.cache
def _own_code() -> str:
    """A digest of the compiled core, since two builds can have one version number."""
    return of_files({"core": _core.__file__})["core"]
