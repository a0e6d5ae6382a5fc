from dataclasses import dataclass, field
from typing import Any

#: A digest for each part of a user's algorithm, such as a file or a global variable.
Fingerprint = dict[str, str]


@dataclass(frozen=True)
class Run:
    """One row of a study. A failed run has an `error` and no objective.

    Attributes:
        instance: Its name in the study.
        algorithm: The label of the variant, command or function.
        seed: From 1 to the number of runs.
        objective: As ttpsolve scores the solution. In a study of fronts, it is the hypervolume.
        runtime: In seconds. For a run that is scored by what it had at its limit, the limit.
        edge_distance: Directed edges in which the last tour differs from the first.
        error: Why the run failed.
    """

    instance: str
    algorithm: str
    seed: int
    objective: float | None = None
    runtime: float | None = None
    edge_distance: int | None = None
    error: str = ""


@dataclass(frozen=True)
class Outcome:
    """A run with all that the study stores about it."""

    run: Run
    result: dict[str, bytes] = field(default_factory=dict)  # Its files, by their endings.
    curves: dict[str, Any] = field(default_factory=dict)
    details: dict[str, Any] = field(default_factory=dict)  # Where and how it ran.
    files: dict[str, bytes] = field(default_factory=dict)  # Of its folder on another machine.
    fingerprint: Fingerprint = field(default_factory=dict)


#: Each run of a study, with all that its file says.
Records = dict[Run, dict[str, Any]]
