"""Every argument of the Python API, given nonsense, fails in our own words or not at all."""

import inspect
import traceback
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import ttpsolve
from reference import THESIS, plain_solution
from ttpsolve import InputError, catalogue, experiments, parts, plotting

NONSENSE = [
    None,
    "word",
    b"\xff",
    "\0\udcff",
    -1,
    1.5,
    float("nan"),
    10**400,
    1j,
    object(),
    [],
    [None],
    [[1, 2], [3]],
    [2**70] * 6,
    np.zeros((2, 2, 2)),
    np.array(["a"] * 6),
    {"a": "b"},
    {1, 2},
]
SOLUTION = plain_solution(THESIS)
STOPS = {"stop": ["a", "b"], "x": [0, 1], "y": [0, 1]}
GOOD = {
    **THESIS._arguments(),
    "instance": THESIS,
    "self": THESIS,
    "solution": SOLUTION,
    "first": SOLUTION,
    "second": SOLUTION,
    "candidates": [SOLUTION, SOLUTION],
    "count": 2,
    "min_distance": 1,
    "front": ttpsolve.front(THESIS),
    "tour": SOLUTION.tour,
    "packing": SOLUTION.packing,
    "tours": [SOLUTION.tour],
    "packings": [SOLUTION.packing],
    "path": "file",
    "prefix": "file",
    "origin": 0,
    "destination": 1,
    "time": 100,
    "cities": 5,
    "items_per_city": 1,
    "item_type": "uncorr",
    "capacity_category": 1,
    "instances": "thesis.ttp",
    "algorithms": "ls",
    "runs": 1,
    "folder": "study",
    "source": "absent",
    "stops": STOPS,
    "plan": ttpsolve.route(STOPS),
}
OTHER = {
    "edge_distance": {"first": SOLUTION.tour, "second": SOLUTION.tour},
    "compare": {"first": [1, 2, 3], "second": [1, 2, 4]},
    "hypervolume": {"self": GOOD["front"]},
    "bench": {"iterations": 1, "callback": lambda *_: True},
}
FUNCTIONS = [
    *(
        value
        for module in (ttpsolve, parts, catalogue, experiments, plotting)
        for name in module.__all__
        if inspect.isfunction(value := getattr(module, name))
    ),
    ttpsolve.Instance,
    ttpsolve.Solution,
    ttpsolve.Instance.distance,
    ttpsolve.Front.hypervolume,
]


def is_ours(error):
    """Raised on purpose: by the core's checks, by the system for a path, or by a raise of ours."""
    last = traceback.extract_tb(error.__traceback__)[-1]
    is_raised = (
        Path(ttpsolve.__file__).parent in Path(last.filename).parents and "raise" in last.line
    )
    return isinstance(error, InputError | OSError) or is_raised


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_nonsense(function):
    parameters = inspect.signature(function).parameters.values()
    good = {**GOOD, "ax": Figure().add_subplot()}
    needed = {
        one.name: good[one.name]
        for one in parameters
        if one.default is one.empty and one.kind != one.VAR_POSITIONAL
    }
    needed |= OTHER.get(function.__name__, {})
    foreign = {}
    for one in parameters:
        for value in NONSENSE if one.name != "self" else []:
            try:
                if one.kind == one.VAR_POSITIONAL:
                    function(value)
                elif one.name not in ("scheduler", "osrm") or type(value) is not str:  # No address.
                    function(**{**needed, one.name: value})
            except Exception as error:
                if not is_ours(error):
                    foreign[one.name, repr(value)[:20]] = repr(error)[:100]
    assert foreign == {}
