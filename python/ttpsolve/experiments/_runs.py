"""What a study consists of, and how one run is carried out, here or on another machine."""

import functools
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ttpsolve import Instance, _checks, _core, parts, solve
from ttpsolve._solution import arrays


@dataclass(frozen=True)
class Variant:
    """An algorithm with its settings, under a label. The label is by default its name."""

    algorithm: str
    _: KW_ONLY
    label: str = ""
    parameters: Mapping[str, float] = field(default_factory=dict)
    tour: str = "lk"
    packing: str | None = None

    @property
    def name(self) -> str:
        return self.label or self.algorithm

    def _settings(self) -> dict[str, Any]:
        """As arguments of `solve`."""
        return {
            "algorithm": self.algorithm,
            "parameters": {
                name: _checks.real(name, value) for name, value in self.parameters.items()
            },
            "tour": self.tour,
            "packing": self.packing,
        }


@dataclass(frozen=True)
class Run:
    """One row of a study. A failed run has an `error` and no objective.

    Attributes:
        algorithm: The variant's label.
        edge_distance: Directed edges in which the last tour differs from the first.
    """

    instance: str
    algorithm: str
    seed: int
    objective: float | None = None
    runtime: float | None = None
    edge_distance: int | None = None
    error: str = ""


@dataclass(frozen=True)
class Task:
    instance: str
    algorithm: str
    seed: int
    options: dict[str, Any]  # Of `solve`.

    def failed(self, error: str) -> "Outcome":
        return Outcome(Run(self.instance, self.algorithm, self.seed, error=" ".join(error.split())))


@dataclass(frozen=True)
class Outcome:
    run: Run
    solution: bytes = b""
    curves: dict[str, Any] = field(default_factory=dict)


@functools.lru_cache(maxsize=1)
def _parse(content: bytes, name: str) -> Instance:
    return Instance._wrap(_core.parse_instance(content, name))


def carry_out(task: Task, content: bytes, abandoned: Callable[[], bool] = lambda: False) -> Outcome:
    """Runs a task on the instance file `content`. It needs no disk."""
    try:
        result = solve(
            _parse(content, task.instance),
            seed=task.seed,
            callback=lambda _: abandoned(),
            **task.options,
        )
    except Exception as error:
        return task.failed(str(error) or type(error).__name__)
    if result.stop_reason == "memory":
        return task.failed("out of memory")
    moved = parts.edge_distance(result.first_tour, result.solution.tour)
    return Outcome(
        Run(task.instance, task.algorithm, task.seed, result.objective, result.runtime, moved),
        _core.format_solution(arrays(result.solution)),
        {"history": result.history, "diversity": result.diversity},
    )
