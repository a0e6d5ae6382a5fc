"""The figures of a report. Those of an instance follow figures 5.1 to 5.6 of the thesis."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from ttpsolve.experiments._report.ranking import Ranking
from ttpsolve.experiments._report.results import Results, Sample
from ttpsolve.experiments._study.run import Run
from ttpsolve.plotting._style import literal

_Curves = dict[str, list[NDArray[np.float64]]]  # By algorithm, each run's seconds and values.
_DASHES = ("-", "--", "-.", ":")  # So that curves differ in grey too.
_DIVERSITIES = {"diversity": "edges", "packing_diversity": "items"}


def instance_chart(
    results: Results,
    instance: str,
    read_curves: Callable[[Run], dict[str, Any]],
    size: tuple[float, float] | None,
) -> Figure:
    """Box plots, and the mean history and diversity where runs have them."""
    samples = {name: one for name, one in results.samples[instance].items() if one.objectives}
    curves: dict[str, _Curves] = {kind: {} for kind in ("history", *_DIVERSITIES)}
    for algorithm, one in samples.items():
        for stored in (read_curves(run) for run in one.runs if not run.error):
            for kind, found in curves.items():
                if stored.get(kind):
                    rows = np.array([row[:2] for row in stored[kind]], float)
                    found.setdefault(algorithm, []).append(rows)

    panels = 1 + sum(map(bool, curves.values()))
    figure = Figure(size or (1 + 4 * panels, max(3.3, 0.25 * len(samples))), layout="constrained")
    figure.suptitle(literal(instance), fontsize="medium")
    axes = iter(figure.subplots(1, panels, squeeze=False)[0])
    styles = {
        name: {"color": colormaps["tab10"](i % 10), "linestyle": _DASHES[i % len(_DASHES)]}
        for i, name in enumerate(results.algorithms)
    }
    _boxes(next(axes), samples, styles)
    end = max(run.runtime or 0 for one in samples.values() for run in one.runs)
    if curves["history"]:
        ax = next(axes)
        _zoom(ax, _over_time(ax, curves["history"], styles, end, "mean best objective"))
        lines = list(ax.lines)
        legend = figure.legend(
            lines, ["name"] * len(lines), loc="outside right center", frameon=False
        )
        for text, algorithm in zip(legend.get_texts(), curves["history"], strict=True):
            text.set_text(literal(algorithm, 24))  # Set afterwards, or a leading "_" would hide it.
    for kind, unit in _DIVERSITIES.items():
        if curves[kind]:
            _over_time(next(axes), curves[kind], styles, end, f"mean diversity ({unit})")
    return figure


def _boxes(ax: Axes, samples: dict[str, Sample], styles: dict[str, dict[str, Any]]) -> None:
    values = [one.objectives for one in samples.values()]
    drawn = ax.boxplot(values, patch_artist=True, medianprops={"color": "black"})
    for box, algorithm in zip(drawn["boxes"], samples, strict=True):
        box.set_facecolor(styles[algorithm]["color"])
    labels = [
        literal(algorithm, 24) + (f" ({one.failures} failed)" if one.failures else "")
        for algorithm, one in samples.items()
    ]
    crowded = len(labels) * max(map(len, labels)) > 30
    ax.set_xticklabels(labels, rotation=35 if crowded else 0, ha="right" if crowded else "center")
    ax.set_ylabel("objective")
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.grid(axis="y", alpha=0.3)


def _over_time(
    ax: Axes, curves: _Curves, styles: dict[str, dict[str, Any]], end: float, label: str
) -> list[NDArray[np.float64]]:
    """A mean begins once all its runs have a value. A run that has ended keeps its last."""
    means = []
    for algorithm, runs in curves.items():
        start = max(run[0, 0] for run in runs)
        seconds = np.linspace(start, max(start, end), 300)
        values = [run[np.searchsorted(run[:, 0], seconds, "right") - 1, 1] for run in runs]
        means.append(np.mean(values, axis=0))
        is_point = all(len(run) == 1 for run in runs)  # It reported nothing on the way.
        marks: dict[str, Any] = {"marker": "o", "markevery": [0]} if is_point else {}
        ax.plot(seconds, means[-1], **styles[algorithm], **marks)
    ax.set(xlabel="seconds", ylabel=label)
    ax.set_xlim(left=0)
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.grid(alpha=0.3)
    return means


def _zoom(ax: Axes, means: list[NDArray[np.float64]]) -> None:
    """Shows all final values and the approach to them. First solutions would flatten the rest."""
    high, lowest_end = max(mean.max() for mean in means), min(mean[-1] for mean in means)
    depth = max((high - lowest_end) / 4, 0.01 * abs(high))
    low = max(min(mean[len(mean) // 30] for mean in means), lowest_end - depth)
    low = min(low, lowest_end)
    room = 0.08 * (high - low) or 0.001 * abs(high) or 1
    ax.set_ylim(low - room, high + room)


def critical_difference_chart(ranking: Ranking, size: tuple[float, float] | None) -> Figure:
    """Demšar's diagram: mean ranks on an axis, and bars over those that do not differ."""
    count, cliques = len(ranking.mean_ranks), ranking.cliques()
    on_left, first_label = (count + 1) // 2, 0.9 + 0.4 * len(cliques)
    depth = first_label + on_left
    figure = Figure(size or (7, 1 + 0.25 * depth), layout="constrained")
    ax = figure.add_subplot()
    ax.set(xlim=(1, count), ylim=(depth, 0), xticks=range(1, count + 1), yticks=[])
    ax.xaxis.tick_top()
    ax.spines[["left", "right", "bottom"]].set_visible(False)
    title = f"mean rank on {ranking.instances} instances"
    if ranking.critical_difference is not None:
        title += f"; critical difference {ranking.critical_difference:.2f}"
    ax.set_title(title, fontsize="medium")

    for place, (algorithm, rank) in enumerate(ranking.mean_ranks.items()):
        is_left = place < on_left
        level = first_label + (place if is_left else count - 1 - place)
        edge = 1 if is_left else count
        ax.plot([rank, rank, edge], [0, level, level], color="black", lw=0.8, clip_on=False)
        ax.annotate(
            f"{literal(algorithm, 24)} ({rank:.2f})",
            (edge, level),
            (-4 if is_left else 4, 0),
            textcoords="offset points",
            ha="right" if is_left else "left",
            va="center",
        )
    for number, span in enumerate(cliques):
        ax.plot(span, [0.5 + 0.4 * number] * 2, color="#c2185b", lw=3.5, clip_on=False)
    return figure
