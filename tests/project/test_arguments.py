"""Every argument of the Python API, given nonsense, is refused in our own words."""

import inspect
import shutil
import traceback
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import ttpsolve
from reference import THESIS, plain_solution
from ttpsolve import InputError, catalogue, experiments, parts, plotting

NONSENSE = {
    "None": None,
    "word": "word",
    "bytes": b"\xff",
    "unprintable": "\0\udcff",
    "-1": -1,
    "1.5": 1.5,
    "nan": float("nan"),
    "huge": 10**400,
    "complex": 1j,
    "object": object(),
    "[]": [],
    "[None]": [None],
    "ragged": [[1, 2], [3]],
    "huge numbers": [2**70] * 6,
    "cube": np.zeros((2, 2, 2)),
    "letters": np.array(["a"] * 6),
    "dict": {"a": "b"},
    "set": {1, 2},
}

#: The values above that make sense, with the arguments that take them, as NAME or FUNCTION.NAME.
#: None also makes sense wherever it is the default.
LEGITIMATE = {
    "word": "path prefix output out folder save_times name gecco_box.instance",
    "bytes": "path prefix output out folder save_times",
    "unprintable": "name gecco_box.instance",
    "-1": "target infeasible hypervolume.time hypervolume.profit",
    "1.5": "time_limit target infeasible grace rent max_speed max_time alpha min_distance speed "
    "temperature cost_per_hour shift fixed_cost waiting_cost reload font_size "
    "hypervolume.time hypervolume.profit",
    "nan": "infeasible",
    "[]": "route.output candidates Solution.tour Solution.packing Solution.items "
    "harmless_edit compare.first compare.second flip_gains.items firsts lasts "
    "origin destination",
    "cube": "flip_gains.items origin destination",
    "huge numbers": "compare.first compare.second",
    "set": "Solution.items",
}

STORED_STUDY = Path(__file__).parents[1] / "stored" / "study-1"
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
    "max_time": 1000,
    "origin": 0,
    "destination": 1,
    "firsts": 1,
    "lasts": 2,
    "time": 100,
    "cities": 5,
    "items_per_city": 1,
    "item_type": "uncorr",
    "capacity_category": 1,
    "instances": "thesis.ttp",
    "algorithms": "ls",
    "runs": 1,
    "folder": "study",
    "source": "runs.csv",
    "stops": STOPS,
    "plan": ttpsolve.route(STOPS),
}
OTHER = {
    "edge_distance": {"first": SOLUTION.tour, "second": SOLUTION.tour},
    "compare": {"first": [1, 2, 3], "second": [1, 2, 4]},
    "hypervolume": {"self": GOOD["front"]},
    "bench": {"iterations": 1, "callback": lambda *_: True},
    "load": {"name": "thesis.ttp"},
    "read": {"path": "thesis.ttp"},
    "read_runs": {"folder": STORED_STUDY},
    "Solution": {"packing": SOLUTION.packing},
}
FUNCTIONS = [
    *(
        value
        for module in (ttpsolve, parts, catalogue, experiments, plotting)
        for name in module.__all__
        if inspect.isfunction(value := getattr(module, name))
    ),
    ttpsolve.Instance,
    ttpsolve.OrienteeringInstance,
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


def is_legitimate(function, parameter, label):
    names = {parameter.name, f"{function.__name__}.{parameter.name}"}
    is_default = label == "None" and parameter.default is None
    return is_default or not names.isdisjoint(LEGITIMATE.get(label, "").split())


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_nonsense(function):
    ttpsolve.write_solution("file", SOLUTION)
    ttpsolve.write_front("file", GOOD["front"])
    Path("runs.csv").write_text("instance,algorithm,objective\nthesis,ls,1\n")
    parameters = inspect.signature(function).parameters.values()
    good = {**GOOD, "ax": Figure().add_subplot()}
    needed = {
        one.name: good[one.name]
        for one in parameters
        if one.default is one.empty and one.kind != one.VAR_POSITIONAL
    }
    needed |= OTHER.get(function.__name__, {})
    function(**needed)  # Otherwise every call below would be refused for another reason.

    faults = []
    for one in parameters:
        for label, value in NONSENSE.items():
            is_address = one.name in ("scheduler", "osrm") and isinstance(value, str | bytes)
            if one.name == "self" or is_address:
                continue
            shutil.rmtree("study", ignore_errors=True)  # A study refuses changed settings.
            try:
                if one.kind == one.VAR_POSITIONAL:
                    function(value)
                else:
                    function(**{**needed, one.name: value})
            except Exception as error:
                if not is_ours(error):
                    faults.append(f"{one.name}={label} raises {error!r:.100}")
            else:
                if not is_legitimate(function, one, label):
                    faults.append(f"{one.name}={label} is accepted")
    assert not faults, "; ".join(faults)
