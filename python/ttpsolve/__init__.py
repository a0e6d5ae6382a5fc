"""A solver for the Travelling Thief Problem, and for thief orienteering.

Cities and items count from 0 here, and from 1 in files. `ttpsolve.parts` has the building
blocks, `ttpsolve.catalogue` lists the benchmark instances, `ttpsolve.experiments` runs studies,
and `ttpsolve.plotting` draws.
"""

from ttpsolve import _start  # noqa: F401  # First, so that time limits include the imports.

# isort: split
from ttpsolve import _affinity  # noqa: F401  # Before anything else loads the core.

# isort: split
from ttpsolve._algorithms import Algorithm, Parameter, algorithms
from ttpsolve._core import InputError, InvalidSolution, __version__
from ttpsolve._front import Front, front, read_front, write_front
from ttpsolve._generate import generate
from ttpsolve._instance import Instance, OrienteeringInstance
from ttpsolve._instance_writer import write_instance
from ttpsolve._io import load, read, read_solution, read_tour, write_solution
from ttpsolve._result import Diversity, Improvement, Progress, Result
from ttpsolve._solution import Evaluation, Solution, evaluate
from ttpsolve._solve import solve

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
    "solve",
    "write_front",
    "write_instance",
    "write_solution",
]
