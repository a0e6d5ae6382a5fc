"""One picture for each instance of a report, after figures 5.1 to 5.6 of the thesis."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from ttpsolve.experiments._analysis import values
from ttpsolve.experiments._runs import Run
from ttpsolve.plotting._figures import literal, render

_Curves = dict[
    str, list[NDArray[np.float64]]
]  # By algorithm, rows of seconds and value for each run.


def instance_chart(
    by_algorithm: dict[str, list[Run]],
    colours: dict[str, str],
    read_curves: Callable[[Run], dict[str, Any]],
) -> bytes:
    """Box plots, and the mean history and diversity where runs have them, as a PNG."""
    curves: dict[str, _Curves] = {"history": {}, "diversity": {}}
    for algorithm, runs in by_algorithm.items():
        for stored in map(read_curves, runs):
            for kind, found in curves.items():
                if stored.get(kind):
                    found.setdefault(algorithm, []).append(
                        np.array([row[:2] for row in stored[kind]], float)
                    )

    panels = 1 + sum(map(bool, curves.values()))
    figure = Figure(figsize=(4.6 * panels, max(3.3, 0.3 * len(by_algorithm))), layout="constrained")
    axes = iter(figure.subplots(1, panels, squeeze=False)[0])
    _boxes(next(axes), by_algorithm, colours)
    end = max(run.runtime or 0 for runs in by_algorithm.values() for run in runs)
    if curves["history"]:
        ax = next(axes)
        means = _over_time(ax, curves["history"], colours, end, "mean best objective")
        # The first solutions are far worse than the rest, and would flatten the picture.
        low, high = min(mean[len(mean) // 10] for mean in means), max(mean[-1] for mean in means)
        room = 0.08 * (high - low) or 0.01 * abs(high) or 1
        ax.set_ylim(low - room, high + room)
    if curves["diversity"]:
        _over_time(next(axes), curves["diversity"], colours, end, "mean diversity (edges)")
    return render(figure, "png", 90)


def _boxes(ax: Axes, by_algorithm: dict[str, list[Run]], colours: dict[str, str]) -> None:
    drawn = ax.boxplot(
        [values(runs) for runs in by_algorithm.values()],
        patch_artist=True,
        medianprops={"color": "black"},
    )
    for box, algorithm in zip(drawn["boxes"], by_algorithm, strict=True):
        box.set_facecolor(colours[algorithm])
    labels = [literal(algorithm, 24) for algorithm in by_algorithm]
    crowded = len(labels) * max(map(len, labels)) > 40
    ax.set_xticklabels(labels, rotation=35 if crowded else 0, ha="right" if crowded else "center")
    ax.set_ylabel("objective")
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.grid(axis="y", alpha=0.3)


def _over_time(
    ax: Axes, curves: _Curves, colours: dict[str, str], end: float, label: str
) -> list[NDArray[np.float64]]:
    """A mean begins once all its runs have a value. A run that has ended keeps its last."""
    means, lines = [], []
    for algorithm, runs in curves.items():
        start = max(run[0, 0] for run in runs)
        seconds = np.linspace(start, max(start, end), 300)
        means.append(
            np.mean(
                [run[np.searchsorted(run[:, 0], seconds, "right") - 1, 1] for run in runs], axis=0
            )
        )
        lines += ax.plot(seconds, means[-1], color=colours[algorithm])
    legend = ax.legend(lines, ["name"] * len(lines), fontsize="small", frameon=False)
    for text, algorithm in zip(legend.get_texts(), curves, strict=True):
        text.set_text(literal(algorithm, 24))  # Set afterwards, or a leading "_" would hide it.
    ax.set(xlabel="seconds", ylabel=label)
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.grid(alpha=0.3)
    return means
