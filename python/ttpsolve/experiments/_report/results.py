"""The runs of a report, arranged for comparison."""

import math
import statistics
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ttpsolve.catalogue._gap import gap
from ttpsolve.experiments._study.run import Run

FAILED = -math.inf  # A failed run ranks below every finished one.


def rounded(value: float) -> float:
    """To twelve digits, so that the same objective, summed in another order, counts as a tie."""
    return float(f"{value:.12g}")


@dataclass(frozen=True)
class Known:
    """A value to measure gaps against, such as the best known objective of an instance."""

    value: float
    is_rounded: bool  # The catalogue's objectives are rounded.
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
    def deviation(self) -> float | None:
        return statistics.stdev(self.objectives) if len(self.objectives) > 1 else None

    @property
    def sort_key(self) -> tuple[float, float]:
        """Orders samples as their means would if a failure scored below every finished run."""
        return -self.failures / len(self.runs), FAILED if self.mean is None else rounded(self.mean)


class Results:
    """
    Attributes:
        samples: By instance, then by algorithm.
        known: By instance, the better of the published value and ttpsolve's own, or a given one.
        published: By instance, the best published value.
        measure: What a run's value is: its objective, or its hypervolume.
        late: The algorithms that overran the time limit.
    """

    def __init__(
        self,
        runs: Iterable[Run],
        known: Mapping[str, Known],
        published: Mapping[str, Known],
        measure: str = "objective",
    ) -> None:
        self.measure = measure
        self.late: frozenset[str] = frozenset()
        self.runs = list(runs)
        self.samples: dict[str, dict[str, Sample]] = {}
        for run in self.runs:
            by_algorithm = self.samples.setdefault(run.instance, {})
            by_algorithm.setdefault(run.algorithm, Sample([])).runs.append(run)
        self.algorithms = list(dict.fromkeys(run.algorithm for run in self.runs))
        self.known = {name: one for name, one in known.items() if name in self.samples}
        self.published = {name: one for name, one in published.items() if name in self.samples}

    @property
    def complete(self) -> list[str]:
        """The instances on which every algorithm ran."""
        return [name for name, row in self.samples.items() if len(row) == len(self.algorithms)]

    def best_found(self, instance: str) -> Known | None:
        values = [value for one in self.samples[instance].values() for value in one.objectives]
        return Known(max(values), is_rounded=False) if values else None
