import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCES = ROOT / "cpp/src"

# A folder may include those before it. The files of solvers/ itself are what the families share.
SHARED = ["model", "io", "run", "geometry", "tour", "packing", "relaxation", "moves", "solvers"]
FAMILIES = [f"solvers/{name}" for name in ("auto", "exact", "thesis", "front", "routing/fleet")]
# The search for one vehicle is one family in three layers.
ONE_VEHICLE = [f"solvers/routing/{name}" for name in ("problem", "single", "thief")]
ORDER = [*SHARED, *ONE_VEHICLE, *FAMILIES, "api"]

# Packing takes the tour as given, and the thesis's solvers use only the thesis's own moves.
BARRED = {"packing": {"geometry", "tour"}, "solvers/thesis": {"moves"}}


def allowed(folder):
    """The rule of docs/architecture.md."""
    before = SHARED if folder in FAMILIES else ORDER[: ORDER.index(folder)]
    return {"ttp", *before, folder} - BARRED.get(folder, set())


def folders_of(root):
    return {path.parent.relative_to(root).as_posix() for path in root.rglob("*.[ch]pp")}


def test_every_folder_has_its_place_in_the_order():
    assert folders_of(SOURCES) == set(ORDER)


def test_the_tests_mirror_the_sources():
    assert folders_of(ROOT / "tests/cpp") - {"."} == folders_of(SOURCES)


@pytest.mark.parametrize("folder", ORDER)
def test_a_folder_includes_only_what_it_may(folder):
    forbidden = [
        f"{path.name} includes {header}"
        for path in (SOURCES / folder).glob("*.[ch]pp")
        for header in re.findall(r'#include "([^"]*)"', path.read_text())
        if header.rpartition("/")[0] not in allowed(folder)
    ]
    assert forbidden == []


def test_public_headers_stand_alone():
    for path in (ROOT / "cpp/include/ttp").iterdir():
        assert not re.search(r'#include "(?!ttp/)|pragma omp|pybind', path.read_text()), path
