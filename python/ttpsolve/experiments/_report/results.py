"""The runs of a report, arranged for comparison."""

import statistics
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ttpsolve.catalogue._gap import gap, passes
from ttpsolve.experiments._report.significance import FAILED, tied
from ttpsolve.experiments._study.run import Run


@dataclass(frozen=True)
class Known:
    """The best known objective of an instance."""

    value: float
    is_rounded: bool  # Published objectives are rounded.
    source: str = ""

    def gap(self, objective: float) -> float | None:
        if self.is_rounded:
            return gap(objective, self.value)
        return 100 * (self.value - objective) / abs(self.value) if self.value else None


@dataclass(frozen=True)
class Sample:
    """The runs of one algorithm on one instance."""

    runs: list[Run]

    @property
    def objectives(self) -> list[float]:
        """Of the finished runs."""
        return [run.objective for run in self.runs if not run.error and run.objective is not None]

    @property
    def failures(self) -> int:
        return len(self.runs) - len(self.objectives)

    @property
    def with_failures(self) -> list[float]:
        return self.objectives + [FAILED] * self.failures

    @property
    def edge_distances(self) -> list[float]:
        return [float(run.edge_distance) for run in self.runs if run.edge_distance is not None]

    @property
    def best(self) -> float | None:
        return max(self.objectives, default=None)

    @property
    def mean(self) -> float | None:
        return statistics.fmean(self.objectives) if self.objectives else None

    @property
    def merit(self) -> tuple[float, float]:
        """Orders samples as their means would if a failure scored below every finished run."""
        return -self.failures / len(self.runs), FAILED if self.mean is None else tied(self.mean)


class Results:
    """
    Attributes:
        samples: By instance, then by algorithm.
        known: The best published or given value, by instance.
        ours: ttpsolve's own best, by instance.
        highest: The higher of the published value and ours, by instance, unless one was given.
        measure: What a run's value is: its objective, or its hypervolume.
        late: The algorithms that overran the time limit.
    """

    def __init__(
        self,
        runs: Iterable[Run],
        known: Mapping[str, Known],
        ours: Mapping[str, Known],
        measure: str = "objective",
    ) -> None:
        self.measure = measure
        self.late: frozenset[str] = frozenset()
        self.highest: dict[str, Known] = {}
        self.runs = list(runs)
        self.samples: dict[str, dict[str, Sample]] = {}
        for run in self.runs:
            by_algorithm = self.samples.setdefault(run.instance, {})
            by_algorithm.setdefault(run.algorithm, Sample([])).runs.append(run)
        self.algorithms = list(dict.fromkeys(run.algorithm for run in self.runs))
        self.known = {name: one for name, one in known.items() if name in self.samples}
        self.ours = {name: value for name, value in ours.items() if name in self.samples}

    @property
    def complete(self) -> list[str]:
        """The instances on which every algorithm ran."""
        return [name for name, row in self.samples.items() if len(row) == len(self.algorithms)]

    def best_found(self, instance: str) -> Known | None:
        values = [value for one in self.samples[instance].values() for value in one.objectives]
        return Known(max(values), is_rounded=False) if values else None

    def above_highest(self) -> list[str]:
        """The instances on which a run passes the highest known value."""
        return [
            name
            for name, known in self.highest.items()
            if (found := self.best_found(name)) and passes(found.value, known.value)
        ]
