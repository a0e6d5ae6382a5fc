from collections.abc import Iterator
from dataclasses import dataclass

from ttpsolve._model import checks
from ttpsolve._model.solution import Evaluation, Solution


@dataclass(frozen=True)
class Front:
    """Solutions that trade time against profit, with their scores.

    Its length is the number of solutions, and a loop over it gives them.

    Attributes:
        exact: Whether they are known to lie on the true front.
        seed: Of the search; None for a front that was read.
    """

    solutions: tuple[Solution, ...]
    evaluations: tuple[Evaluation, ...]
    exact: bool = False
    seed: int | None = None

    def __len__(self) -> int:
        return len(self.solutions)

    def __iter__(self) -> Iterator[Solution]:
        return iter(self.solutions)

    def __repr__(self) -> str:
        if not self.evaluations:
            return "<Front: no solutions>"
        times, profits = zip(*((one.time, one.profit) for one in self.evaluations), strict=True)
        return (
            f"<Front: {len(self)} solutions, time {min(times):.2f} to {max(times):.2f}, "
            f"profit {min(profits)} to {max(profits)}>"
        )

    def hypervolume(self, time: float, profit: float = 0) -> float:
        """The area that the solutions dominate, up to a reference time and down to a profit."""
        time = checks.finite("the time", time)
        area, level = 0.0, checks.finite("the profit", profit)
        for score in sorted(self.evaluations, key=lambda score: score.time):
            if score.time < time and score.profit > level:
                area += (time - score.time) * (score.profit - level)
                level = score.profit
        return area


def beyond_slowest(*fronts: Front) -> float:
    """The default reference time of a hypervolume, late enough that every solution counts."""
    return 1.1 * max(score.time for one in fronts for score in one.evaluations)
