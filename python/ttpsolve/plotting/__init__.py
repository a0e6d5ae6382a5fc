"""Pictures of solutions, fronts and routes on a given `Axes`. Needs the extra `plot`."""

from ttpsolve._package import extras as _extras
from ttpsolve._package.pickles import make_public as _make_public

_extras.require("plot")

from ttpsolve.plotting._front import plot_front  # noqa: E402
from ttpsolve.plotting._route import plot_route  # noqa: E402
from ttpsolve.plotting._solution import plot_load, plot_speed, plot_tour  # noqa: E402

__all__ = ["plot_front", "plot_load", "plot_route", "plot_speed", "plot_tour"]


_make_public(__name__)
