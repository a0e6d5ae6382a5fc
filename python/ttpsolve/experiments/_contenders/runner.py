"""What every algorithm of a study is given, and what it must return."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

from ttpsolve import Front, Instance, Solution
from ttpsolve.experiments._study.fronts import Yardstick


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


@dataclass(frozen=True)
class Attempt:
    """All that an algorithm needs for one run."""

    name: str
    instance: Instance
    content: bytes  # The instance's file.
    seed: int
    yardstick: Yardstick | None  # A study of fronts measures by this.
    folder: Path | None  # For the run's own files; None on a machine without the study's disk.
    files: dict[str, bytes] = field(default_factory=dict)  # To send home, if there is no folder.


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


class RunFailed(Exception):
    """Its message is the cause that the study records."""


class Runner(Protocol):
    """An algorithm that is ready to run, here or on another machine."""

    @property
    def details(self) -> dict[str, Any]:
        """What each of its runs records beside the result."""

    def run(self, attempt: Attempt) -> Found: ...
