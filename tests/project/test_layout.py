import inspect
import re
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve import catalogue, experiments, parts, plotting

ROOT = Path(__file__).parents[2]
SHARED = ["model", "io", "run", "tour", "packing", "start", "relaxation", "moves"]
FAMILIES = ["exact", "auto", "thesis", "front", "orienteering"]


def allowed(folder):
    """The rule of docs/architecture.md."""
    if folder in SHARED:
        return {*SHARED[: SHARED.index(folder) + 1]} - ({"tour"} if folder == "packing" else set())
    if folder in FAMILIES:
        return {*SHARED, "exact", folder} - ({"moves"} if folder == "thesis" else set())
    assert folder == "solvers", "give the new folder its place"
    return {*SHARED, *FAMILIES, folder}


@pytest.mark.parametrize("folder", sorted(path.name for path in (ROOT / "cpp/src").iterdir()))
def test_a_folder_includes_only_what_it_may(folder):
    included = {
        name
        for path in (ROOT / "cpp/src" / folder).iterdir()
        for name in re.findall(r'#include "([^/"]*)', path.read_text())
    }
    assert included - {"ttp"} <= allowed(folder)
    assert (ROOT / "tests/cpp" / folder).is_dir()


def test_public_headers_stand_alone():
    for path in (ROOT / "cpp/include/ttp").iterdir():
        assert not re.search(r'#include "(?!ttp/)|pragma omp|pybind', path.read_text()), path


def test_every_public_name_has_a_docstring():
    named = {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in (ttpsolve, parts, catalogue, experiments, plotting)
        for name in module.__all__
        if name != "__version__"
    }
    members = {
        f"{name}.{key}": member
        for name, value in named.items()
        if inspect.isclass(value)
        for key, member in vars(value).items()
        if key[0] != "_" and (inspect.isfunction(member) or isinstance(member, property))
    }
    assert [name for name, value in (named | members).items() if not value.__doc__] == []
