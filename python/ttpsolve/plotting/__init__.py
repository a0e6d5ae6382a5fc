"""Pictures of solutions and fronts, each drawn on a given `Axes`. Needs the extra `plot`."""

from ttpsolve import _extras

_extras.require("plot")

from ttpsolve.plotting._front import plot_front  # noqa: E402
from ttpsolve.plotting._solution import plot_load, plot_speed, plot_tour  # noqa: E402

__all__ = ["plot_front", "plot_load", "plot_speed", "plot_tour"]
