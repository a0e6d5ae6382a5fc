import itertools
from collections.abc import Mapping

from matplotlib.axes import Axes

from ttpsolve import Evaluation, Front, InputError
from ttpsolve._model import checks
from ttpsolve.plotting._style import literal


def plot_front(ax: Axes, front: Front | Mapping[str, Front]) -> None:
    """Profit against time, coloured by the objective at the instance's own rent.

    To compare several fronts, pass a dict of them by their labels. Each then has one colour.
    """
    checks.of_type("ax", ax, Axes)
    if isinstance(front, Mapping):
        _compare(ax, front)
        return
    scores = _by_time(front)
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
    ax.locator_params(axis="x", nbins=5)
    ax.legend(loc="lower right")


def _by_time(front: Front) -> list[Evaluation]:
    if not checks.of_type("front", front, Front).evaluations:
        raise InputError("the front is empty")
    return sorted(front.evaluations, key=lambda score: score.time)


def _compare(ax: Axes, fronts: Mapping[str, Front]) -> None:
    lines = []
    for front, marker in zip(fronts.values(), itertools.cycle("os^Dv"), strict=False):
        times, profits = zip(*((one.time, one.profit) for one in _by_time(front)), strict=True)
        lines += ax.step(times, profits, where="post", marker=marker, markersize=3, linewidth=0.8)
    ax.set(xlabel="time", ylabel="profit")
    legend = ax.legend(lines, ["name"] * len(lines), loc="lower right")
    for text, label in zip(legend.get_texts(), fronts, strict=True):
        text.set_text(literal(str(label), 24))  # Set afterwards, or a leading "_" would hide it.
