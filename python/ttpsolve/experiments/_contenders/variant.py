"""One of ttpsolve's own solvers in a study."""

import functools
import time
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ttpsolve import InputError, OrienteeringInstance, _core, front, parts, solve
from ttpsolve._model import checks
from ttpsolve._solving.solve import check_options, had_no_time
from ttpsolve.experiments._contenders.digests import digest_of_files
from ttpsolve.experiments._contenders.run_folder import time_limit_of
from ttpsolve.experiments._contenders.runner import Attempt, Found, Limits, RunFailed, Runner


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
            if self._settings() not in (Variant(name)._settings() for name in ("front", "auto")):
                raise InputError(f"{self.name!r}: of our solvers, only 'front' finds a front")
            return _FrontSolver(time_limit_of(limits, self.name), limits.threads)
        if self.algorithm == "front":
            raise InputError("'front' needs a study of fronts (--fronts)")
        check_options(options)
        return _Solver(options)


@dataclass(frozen=True)
class _Solver:
    options: dict[str, Any]
    details: dict[str, Any] = field(default_factory=dict)

    def run(self, attempt: Attempt) -> Found:
        cpu_before = time.process_time()
        result = solve(attempt.instance, seed=attempt.seed, **self.options)
        if result.stop_reason == "memory":
            raise RunFailed("out of memory")
        moved = None
        if not isinstance(attempt.instance, OrienteeringInstance):
            moved = parts.edge_distance(result.first_tour, result.solution.tour)
        return Found(
            result.solution,
            result.runtime,
            time.process_time() - cpu_before,
            _own_code(),
            not had_no_time(result),
            list(result.history),
            list(result.diversity),
            list(result.packing_diversity),
            moved,
        )


@dataclass(frozen=True)
class _FrontSolver:
    time_limit: float
    threads: int
    details: dict[str, Any] = field(default_factory=dict)

    def run(self, attempt: Attempt) -> Found:
        assert attempt.yardstick
        began, cpu_before = time.monotonic(), time.process_time()
        found = front(
            attempt.instance,
            time_limit=self.time_limit,
            seed=attempt.seed,
            threads=self.threads,
            max_solutions=attempt.yardstick.max_solutions,
            reference=(attempt.yardstick.time, attempt.yardstick.profit),
        )
        return Found(found, time.monotonic() - began, time.process_time() - cpu_before, _own_code())


@functools.cache
def _own_code() -> str:
    """A digest of the compiled core, since two builds can have one version number."""
    return digest_of_files([_core.__file__])
