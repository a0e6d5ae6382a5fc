from dataclasses import dataclass
from pathlib import Path

from ttpsolve.experiments._contenders.runner import Runner
from ttpsolve.experiments._study.fronts import Yardstick
from ttpsolve.experiments._study.run import Outcome, Run


@dataclass(frozen=True)
class Task:
    """One run that is still to be made. It travels to the process that makes it."""

    instance: str
    algorithm: str
    seed: int
    runner: Runner
    folder: Path | None
    yardstick: Yardstick | None

    def failed(self, error: str) -> Outcome:
        return Outcome(Run(self.instance, self.algorithm, self.seed, error=" ".join(error.split())))
