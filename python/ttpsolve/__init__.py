"""A solver for the Travelling Thief Problem, thief orienteering and real routes.

Cities and items count from 0 here, and from 1 in files. `ttpsolve.parts` has the building
blocks, `ttpsolve.catalogue` lists the benchmark instances, `ttpsolve.experiments` runs studies,
and `ttpsolve.plotting` draws.
"""

from ttpsolve._package import startup as _startup  # noqa: F401  # Starts the command's clock.

# isort: split
from ttpsolve._package import cores as _cores  # noqa: F401  # Must be the first to load the core.

# isort: split
from typing import TYPE_CHECKING

from ttpsolve._core import InputError, InvalidSolution, __version__
from ttpsolve._io.fronts import read_front, write_front
from ttpsolve._io.instances import read, write_instance
from ttpsolve._io.solutions import read_solution, read_tour, write_solution
from ttpsolve._model.front import Front
from ttpsolve._model.instance import Instance, OrienteeringInstance
from ttpsolve._model.plan import Plan
from ttpsolve._model.result import Diversity, Improvement, Progress, Result
from ttpsolve._model.solution import Evaluation, Solution, evaluate
from ttpsolve._package.pickles import make_public as _make_public
from ttpsolve._solving.algorithms import Algorithm, Parameter, algorithms
from ttpsolve._solving.front import front
from ttpsolve._solving.generate import generate
from ttpsolve._solving.solve import solve
from ttpsolve.catalogue._lookup import load

if TYPE_CHECKING:
    from ttpsolve._routing.route import route
else:

    def __getattr__(name: str) -> object:
        """Imports `route` on first use, since it would add 0.1 s to the start of every program."""
        if name != "route":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from ttpsolve._routing.route import route

        route.__module__ = __name__
        return route

    def __dir__() -> list[str]:
        return [*globals(), "route"]


__all__ = [
    "Algorithm",
    "Diversity",
    "Evaluation",
    "Front",
    "Improvement",
    "InputError",
    "Instance",
    "InvalidSolution",
    "OrienteeringInstance",
    "Parameter",
    "Plan",
    "Progress",
    "Result",
    "Solution",
    "__version__",
    "algorithms",
    "evaluate",
    "front",
    "generate",
    "load",
    "read",
    "read_front",
    "read_solution",
    "read_tour",
    "route",
    "solve",
    "write_front",
    "write_instance",
    "write_solution",
]

_make_public(__name__)
