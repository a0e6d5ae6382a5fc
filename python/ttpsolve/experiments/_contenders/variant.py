"""One of ttpsolve's own solvers in a study."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ttpsolve import OrienteeringInstance, parts, solve
from ttpsolve._model import checks
from ttpsolve._solving.solve import check_options
from ttpsolve.experiments._contenders.runner import Attempt, Found, Limits, RunFailed, Runner


@dataclass(frozen=True)
class Variant:
    """One of ttpsolve's solvers with its settings, as `solve` takes them.

    Attributes:
        algorithm: One of `algorithms()`.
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
        check_options(options)
        return _Solver(options)


@dataclass(frozen=True)
class _Solver:
    options: dict[str, Any]
    details: dict[str, Any] = field(default_factory=dict)

    def run(self, attempt: Attempt) -> Found:
        result = solve(attempt.instance, seed=attempt.seed, **self.options)
        if result.stop_reason == "memory":
            raise RunFailed("out of memory")
        moved = None
        if not isinstance(attempt.instance, OrienteeringInstance):
            moved = parts.edge_distance(result.first_tour, result.solution.tour)
        return Found(
            result.solution,
            result.runtime,
            list(result.history),
            list(result.diversity),
            list(result.packing_diversity),
            moved,
        )
