from matplotlib.axes import Axes

from ttpsolve import Front, InputError
from ttpsolve._model import checks


def plot_front(ax: Axes, front: Front) -> None:
    """Profit against time, coloured by the objective at the instance's own rent."""
    checks.of_type("ax", ax, Axes)
    if not checks.of_type("front", front, Front).evaluations:
        raise InputError("the front is empty")
    scores = sorted(front.evaluations, key=lambda score: score.time)
    times, profits = [score.time for score in scores], [score.profit for score in scores]
    ax.step(times, profits, where="post", color="lightgrey", zorder=1)
    points = ax.scatter(times, profits, c=[score.objective for score in scores], s=22, zorder=2)
    best = max(scores, key=lambda score: score.objective)
    ax.scatter(
        best.time,
        best.profit,
        s=190,
        facecolors="none",
        edgecolors="#c2185b",
        label="best objective",
    )
    ax.figure.colorbar(points, ax=ax, label="objective")
    ax.set(xlabel="time", ylabel="profit")
    ax.legend(loc="lower right")
