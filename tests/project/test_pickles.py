"""Pickles of every release load, and new ones name no private module."""

import dataclasses
import json
import pickle
import pickletools
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import ttpsolve
from ttpsolve import catalogue, experiments, parts, plotting

STORED = Path(__file__).parents[1] / "stored"


def plain(value):
    """A value as JSON would hold it. Each stored pickle has this form of its content beside it."""
    if isinstance(value, ttpsolve.Instance):
        return [type(value).__name__, plain(value._arguments())]
    if isinstance(value, ttpsolve.Solution):
        return plain([value.tour, value.packing])
    if dataclasses.is_dataclass(value):
        fields = {one.name: getattr(value, one.name) for one in dataclasses.fields(value)}
        return {"class": type(value).__name__, **plain(fields)}
    if isinstance(value, dict):
        return {key: plain(one) for key, one in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [plain(one) for one in value]
    if callable(value):
        return value.__name__
    return str(value) if isinstance(value, Path | Exception) else np.asarray(value).item()


def holds(today, then):
    """Later releases may add fields."""
    if isinstance(then, dict):
        return all(holds(today[key], value) for key, value in then.items())
    return today == then


@pytest.mark.parametrize("path", sorted(STORED.glob("*/*.pickle")), ids=lambda p: p.parent.name)
def test_a_released_pickle_loads_whole(path):
    content = pickle.loads(path.read_bytes())
    expected = json.loads(path.with_suffix(".json").read_text())
    assert [key for key in expected if not holds(plain(content[key]), expected[key])] == []
    assert ttpsolve.evaluate(content["instance"], content["solution"]) == content["evaluation"]
    assert content["variant"] == experiments.Variant("ils", parameters={"segments": 5})


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0", "0.3.0", "0.4.0"])
def test_a_released_pickle_needs_no_import_first(release):
    code = "import pickle, sys; print(pickle.load(open(sys.argv[1], 'rb'))['variant'].name)"
    path = STORED / release / "objects.pickle"
    assert subprocess.check_output([sys.executable, "-c", code, path], text=True) == "ils\n"


def test_new_pickles_name_only_public_modules():
    public = (ttpsolve, parts, catalogue, experiments, plotting)
    content = [getattr(module, name) for module in public for name in module.__all__]
    content += [pickle.loads(path.read_bytes()) for path in STORED.glob("*/*.pickle")]
    modules = {
        argument.split()[0]
        for operation, argument, _ in pickletools.genops(pickle.dumps(content, protocol=2))
        if operation.name == "GLOBAL" and argument.startswith("ttpsolve")
    }
    assert modules == {module.__name__ for module in public}
