"""Whole figures, saved to files. They need no screen and leave pyplot's state alone."""

import io
import warnings
from pathlib import Path

from matplotlib.figure import Figure

from ttpsolve import Front, InputError, Instance, Solution, evaluate
from ttpsolve._files import check_output, write_bytes
from ttpsolve.plotting import plot_front, plot_load, plot_speed, plot_tour


def literal(name: str, longest: int = 60) -> str:
    """A name from a user's file as a label: short, printable, and never read as mathematics."""
    shown = "".join(letter if letter.isprintable() else " " for letter in name)
    shown = shown if len(shown) <= longest else shown[: longest - 1] + "…"
    return shown.replace("$", r"\$")


def render(figure: Figure, kind: str, dpi: int) -> bytes:
    content = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(content, format=kind, dpi=dpi)
    return content.getvalue()


def _kind(path: str) -> str:
    kind = Path(path).suffix.lower().lstrip(".")
    if kind not in ("png", "svg", "pdf"):
        raise InputError(f"{path}: a picture's name must end in .png, .svg or .pdf")
    return kind


def check_picture(path: str, *inputs: str) -> None:
    _kind(path)
    check_output(path, *inputs)


def save_solution(path: str, instance: Instance, solution: Solution) -> None:
    # Fixed margins, because automatic layout would draw the tour twice.
    figure = Figure(figsize=(13, 6.5))
    tour = figure.add_axes((0.06, 0.12, 0.6, 0.8))
    plot_tour(tour, instance, solution)
    plot_load(figure.add_axes((0.73, 0.58, 0.25, 0.34)), instance, solution)
    plot_speed(figure.add_axes((0.73, 0.12, 0.25, 0.34)), instance, solution)
    objective = f"objective {evaluate(instance, solution).objective:,.2f}"
    tour.set_title(f"{literal(instance.name)}: {objective}" if instance.name else objective)
    write_bytes(path, render(figure, _kind(path), 180 if instance.num_cities > 1000 else 110))


def save_front(path: str, front: Front) -> None:
    figure = Figure(figsize=(7, 4.5), layout="constrained")
    plot_front(figure.add_subplot(), front)
    write_bytes(path, render(figure, _kind(path), 130))
