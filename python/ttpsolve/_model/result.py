"""What a search reports while it runs and when it ends."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ttpsolve._model.solution import Evaluation, Solution


class Improvement(NamedTuple):
    """A new best objective, and the step of the solver that found it."""

    seconds: float
    objective: float
    step: str


class Diversity(NamedTuple):
    """The mean number of directed edges in which two members of a population differ."""

    seconds: float
    edges: float


@dataclass(frozen=True)
class Progress:
    """What a callback sees. `improved` says whether `best` changed since the last call."""

    seconds: float
    iterations: int
    objective: float
    step: str
    improved: bool
    best: Solution


@dataclass(frozen=True, eq=False)
class Result:
    """The best solution of a run, and how the run went.

    Attributes:
        solution: The best that the run found.
        evaluation: Its scores.
        algorithm: The solver's name.
        proven: Whether it is proven that no solution is better by more than 0.001.
        stop_reason: What ended the run.
        seed: The given seed, or the one that was drawn.
        runtime: In seconds.
        iterations: As the algorithm counts them.
        history: Each new best objective.
        diversity: Empty unless the solver reports it.
        first_tour: The tour that the search started from.
        packing_diversity: The seconds of `diversity`, each with the mean number of items in which
            two members differ.
    """

    solution: Solution
    evaluation: Evaluation
    algorithm: str
    proven: bool
    stop_reason: Literal["finished", "time", "iterations", "target", "callback", "memory"]
    seed: int
    runtime: float
    iterations: int
    history: tuple[Improvement, ...] = field(repr=False)
    diversity: tuple[Diversity, ...] = field(repr=False)
    first_tour: NDArray[np.int32] = field(repr=False)
    packing_diversity: tuple[tuple[float, float], ...] = field(default=(), repr=False)

    @property
    def objective(self) -> float:
        """Of the solution."""
        return self.evaluation.objective
