"""What every algorithm of a study is given, and what it must return."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ttpsolve import Front, InputError, Instance, Solution
from ttpsolve._process.supervisor import Supervisor
from ttpsolve.experiments._study.fronts import FrontMeasure
from ttpsolve.experiments._study.run import Fingerprint

ALLOWANCE = 0.25  # Seconds after the time limit in which an answer is still on time.


@dataclass(frozen=True)
class Limits:
    """What each run of a study gets."""

    time_limit: float | None
    iterations: int | None
    threads: int
    grace: float  # Seconds beyond the time limit after which a user's algorithm is ended.
    lkh: str | None
    on_cluster: bool
    runs: int
    seeks_fronts: bool

    def require_time_limit(self, label: str) -> None:
        if self.time_limit is None:
            raise InputError(
                f"{label!r} needs a time limit (-t); only our solvers count iterations"
            )

    @property
    def deadline(self) -> float:
        """The last second of a run at which an answer is on time."""
        return (self.time_limit or 0) + ALLOWANCE


@dataclass(frozen=True)
class Attempt:
    """All that an algorithm needs for one run."""

    name: str
    instance: Instance
    content: bytes  # The instance's file.
    seed: int
    measure: FrontMeasure | None
    folder: Path  # The working folder, for an algorithm that needs one.
    supervisor: Supervisor
    stopped: Callable[[], bool]  # Whether the study has been stopped.


@dataclass(frozen=True)
class Found:
    """What an algorithm returns. The study scores it."""

    result: Solution | Front
    runtime: float
    cpu_time: float
    code: str  # A digest of the code that made this run.
    has_searched: bool = True
    history: list[tuple[float, float, str]] = field(default_factory=list)
    diversity: list[tuple[float, float]] = field(default_factory=list)
    packing_diversity: list[tuple[float, float]] = field(default_factory=list)
    edge_distance: int | None = None
    overtime: float = 0  # Seconds for which it went on after the limit, to no effect.
    fingerprint: Fingerprint = field(default_factory=dict)  # Of a user's algorithm.


class RunFailed(Exception):
    """Its message is the cause that the study records."""


@dataclass(frozen=True)
class Runner:
    """An algorithm that is ready to run, here or on another machine."""

    limits: Limits

    @property
    def details(self) -> dict[str, Any]:
        """What each of its runs records beside the result."""
        return {}

    def fingerprint(self, known: Collection[str]) -> Fingerprint | None:
        """Of a user's algorithm as it is now. `known` names the parts that earlier runs used."""
        return None

    def run(self, attempt: Attempt) -> Found:
        raise NotImplementedError
