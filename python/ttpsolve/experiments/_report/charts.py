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
# Curves must differ in grey print too. These give 36 pairs before one repeats.
_DASHES = ("-", "--", "-.", ":")
_MARKERS = "os^Dvx*P<"
_COLUMN = 3.4  # The width of a column in a paper, in inches.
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

    fronts = _median_fronts(samples, read_curves)
    panels = 1 + sum(map(bool, [fronts, *curves.values()]))
    figure = Figure(
        size or (_COLUMN, min(9, 0.4 + 1.6 * panels + 0.22 * len(samples))), layout="constrained"
    )
    figure.suptitle(literal(instance, 50), fontsize="medium")
    is_wide = figure.get_figwidth() >= 5
    shape = (1, panels) if is_wide else (panels, 1)
    axes = iter(figure.subplots(*shape, squeeze=False).flat)
    styles = {
        name: {
            "color": colormaps["tab10"](i % 10),
            "linestyle": _DASHES[i % len(_DASHES)],
            "linewidth": 1,
            "marker": _MARKERS[i % len(_MARKERS)],
            "markersize": 3.5,
            "markevery": (0.2 * i / len(results.algorithms), 0.2),  # Staggered, if curves coincide.
        }
        for i, name in enumerate(results.algorithms)
    }
    _boxes(next(axes), results, samples, styles)
    ends = {name: max(run.runtime or 0 for run in one.runs) for name, one in samples.items()}
    if curves["history"] or fronts:
        ax = next(axes)
        names = [_label(results, algorithm) for algorithm in fronts or curves["history"]]
        if fronts:
            _draw_fronts(ax, fronts, styles)
        else:
            shown = _over_time(ax, curves["history"], styles, ends, "best objective")
            if known := results.known.get(instance):
                ax.axhline(known.value, color="black", linewidth=0.6)
                names.append("best known")
                shown.append(np.array([known.value]))
            _zoom(ax, shown)
        lines = list(ax.lines)
        place: Any = "outside right center" if is_wide else "outside lower center"
        columns = 1 if is_wide else max(1, min(4, 52 // (max(map(len, names)) + 9)))
        legend = figure.legend(
            lines, ["name"] * len(lines), loc=place, ncols=columns, frameon=False, handlelength=3
        )
        for text, name in zip(legend.get_texts(), names, strict=True):
            text.set_text(name)  # Set afterwards, or a leading "_" would hide it.
    for kind, unit in _DIVERSITIES.items():
        if curves[kind]:
            _over_time(next(axes), curves[kind], styles, ends, f"diversity ({unit})")
    return figure


def _label(results: Results, algorithm: str) -> str:
    return literal(algorithm, 20) + "‡" * (algorithm in results.late)


def _boxes(
    ax: Axes, results: Results, samples: dict[str, Sample], styles: dict[str, dict[str, Any]]
) -> None:
    values = [one.objectives for one in samples.values()]
    drawn = ax.boxplot(
        values, patch_artist=True, medianprops={"color": "black"}, flierprops={"markersize": 3}
    )
    for box, algorithm in zip(drawn["boxes"], samples, strict=True):
        box.set_facecolor(styles[algorithm]["color"])
    labels = [
        _label(results, algorithm) + (f" ({one.failures} failed)" if one.failures else "")
        for algorithm, one in samples.items()
    ]
    crowded = len(labels) * max(map(len, labels)) > 30
    ax.set_xticklabels(labels, rotation=35 if crowded else 0, ha="right" if crowded else "center")
    ax.set_ylabel(results.measure)
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.grid(axis="y", alpha=0.3)


def _median_fronts(
    samples: dict[str, Sample], read_curves: Callable[[Run], dict[str, Any]]
) -> dict[str, NDArray[np.float64]]:
    """By algorithm, the times and profits of its run with the median hypervolume."""
    fronts = {}
    for algorithm, one in samples.items():
        runs = sorted(
            (run for run in one.runs if not run.error), key=lambda run: run.objective or 0
        )
        if points := read_curves(runs[(len(runs) - 1) // 2]).get("front"):
            fronts[algorithm] = np.array(points, float)
    return fronts


def _draw_fronts(
    ax: Axes, fronts: dict[str, NDArray[np.float64]], styles: dict[str, dict[str, Any]]
) -> None:
    for algorithm, points in fronts.items():
        ax.step(*points.T, where="post", **styles[algorithm])
    ax.set(xlabel="time", ylabel="profit in the median run")
    ax.locator_params(axis="x", nbins=5)
    ax.grid(alpha=0.3)


def _over_time(
    ax: Axes, curves: _Curves, styles: dict[str, dict[str, Any]], ends: dict[str, float], label: str
) -> list[NDArray[np.float64]]:
    """Draws and returns each algorithm's mean, in a band of one standard deviation.

    A curve begins once all its runs have a value, and ends with the last of its runs.
    """
    means = []
    for algorithm, runs in curves.items():
        start = max(run[0, 0] for run in runs)
        seconds = np.linspace(start, max(start, ends[algorithm]), 300)
        values = [run[np.searchsorted(run[:, 0], seconds, "right") - 1, 1] for run in runs]
        means.append(np.mean(values, axis=0))
        is_point = all(len(run) == 1 for run in runs)  # It reported nothing on the way.
        style: dict[str, Any] = styles[algorithm] | (
            {"markevery": [0]} if is_point or start == seconds[-1] else {}
        )
        ax.plot(seconds, means[-1], **style)
        if len(runs) > 1:
            deviation = np.std(values, axis=0, ddof=1)
            band = [means[-1] - deviation, means[-1] + deviation]
            low, high = np.clip(band, np.min(values, axis=0), np.max(values, axis=0))
            ax.fill_between(seconds, low, high, color=style["color"], alpha=0.15, linewidth=0)
    ax.set(xlabel="seconds", ylabel=f"{label}\nmean ± deviation")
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


def critical_difference_chart(
    ranking: Ranking, results: Results, size: tuple[float, float] | None
) -> Figure:
    """Demšar's diagram: mean ranks on an axis, and bars where no difference was shown."""
    count, groups = len(ranking.mean_ranks), ranking.groups()
    on_left, first_label = (count + 1) // 2, 0.9 + 0.4 * len(groups)
    depth = first_label + on_left
    figure = Figure(size or (_COLUMN, 0.7 + 0.3 * depth), layout="constrained")
    ax = figure.add_subplot()
    ax.set(xlim=(1, count), ylim=(depth, 0), yticks=[])
    ax.set_xticks(range(1, count + 1, 1 + count // 10))
    ax.xaxis.tick_top()
    ax.spines[["left", "right", "bottom"]].set_visible(False)
    title = f"mean rank on {ranking.instances} instances"
    if ranking.critical_difference is not None:
        title += f"\ncritical difference {ranking.critical_difference:.2f}"
    ax.set_title(title, fontsize="medium")

    for place, (algorithm, rank) in enumerate(ranking.mean_ranks.items()):
        is_left = place < on_left
        level = first_label + (place if is_left else count - 1 - place)
        edge = 1 if is_left else count
        ax.plot([rank, rank, edge], [0, level, level], color="black", lw=0.8, clip_on=False)
        ax.annotate(
            f"{_label(results, algorithm)}\n({rank:.2f})",
            (edge, level),
            (-4 if is_left else 4, 0),
            textcoords="offset points",
            ha="right" if is_left else "left",
            va="center",
        )
    for number, span in enumerate(groups):
        ax.plot(span, [0.5 + 0.4 * number] * 2, color="#c2185b", lw=3.5, clip_on=False)
    return figure
