"""Whole figures, as the content of PNG, SVG or PDF files."""

from pathlib import Path

from matplotlib.figure import Figure

from ttpsolve import Front, InputError, Instance, Plan, Solution, evaluate
from ttpsolve._io.writing import check_output
from ttpsolve._model.drawing import summary_of
from ttpsolve.plotting import plot_front, plot_load, plot_speed, plot_tour
from ttpsolve.plotting._route import plot_route
from ttpsolve.plotting._style import Style, literal, render


def check_picture(path: str, *inputs: str) -> str:
    """Refuses a path that will not do. Returns the kind of picture that its ending names."""
    kind = Path(path).suffix.lower().lstrip(".")
    if kind not in ("png", "svg", "pdf"):
        raise InputError(f"{path}: a picture's name must end in .png, .svg or .pdf")
    check_output(path, *inputs)
    return kind


def draw_solution(
    name: str,
    instance: Instance,
    solution: Solution,
    front: Front | None,
    style: Style,
    kind: str,
) -> bytes:
    """The tour with its load and speed, and the front that it comes from."""
    cities = instance.num_cities
    with style.applied():
        figure = Figure(style.size or (13, 7.5), layout="constrained")
        sides = ["load", "speed", *(["front"] if front else [])]
        if style.is_narrow:
            heights = [2.6] + [1] * len(sides)
            axes = figure.subplot_mosaic([[one] for one in ["tour", *sides]], height_ratios=heights)
        else:
            axes = figure.subplot_mosaic([["tour", side] for side in sides], width_ratios=[3, 1])
        plot_tour(axes["tour"], instance, solution)
        plot_load(axes["load"], instance, solution)
        plot_speed(axes["speed"], instance, solution)
        if front:
            plot_front(axes["front"], front)
        objective = f"objective {evaluate(instance, solution).objective:,.2f}"
        gap = "\n" if style.is_narrow else ": "
        figure.suptitle(f"{literal(name)}{gap}{objective}", fontsize="medium")
        dpi = 110 if cities <= 1000 else 180 if cities <= 10_000 else 280
        return render(figure, kind, dpi)


def draw_front(name: str, front: Front, style: Style, kind: str) -> bytes:
    with style.applied():
        figure = Figure(style.size or (7, 4.5), layout="constrained")
        plot_front(figure.add_subplot(), front)
        figure.suptitle(literal(name), fontsize="medium")
        return render(figure, kind, 130)


def draw_route(plan: Plan, kind: str) -> bytes:
    with Style().applied():
        figure = Figure((8, 6), layout="constrained")
        axes = figure.add_subplot()
        plot_route(axes, plan)
        cost = f", cost {plan.cost:,.2f}" if plan.cost else ""
        value = f", value {plan.value:,.2f}" if plan.value else ""
        axes.set_title(f"{summary_of(plan)}{value}{cost}")
        return render(figure, kind, 110 if len(plan.stops) <= 1000 else 180)
