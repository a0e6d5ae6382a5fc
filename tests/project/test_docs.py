"""Runs the manual's examples: blocks marked sh or python, in the order of each page."""

import inspect
import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve import catalogue, experiments, parts, plotting
from ttpsolve.catalogue import _names

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "page", [p for p in PAGES if blocks(p, "(?:sh|python)")], ids=lambda page: page.name
)
def test_the_examples_run(page, cli):
    shutil.copytree(ROOT / "examples", "examples")
    for line in "".join(blocks(page, "sh")).splitlines():
        program, *words = shlex.split(line)
        assert (program, cli("", *words).status) == ("ttpsolve", 0)
    exec("".join(blocks(page, "python")), {})


@pytest.mark.parametrize("page", [*PAGES, *sorted(ROOT.glob("C*.md"))], ids=lambda page: page.name)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_iterated_local_search_improves_on_its_start(town):
    search = runpy.run_path(str(ROOT / "examples" / "iterated_local_search.py"))[
        "iterated_local_search"
    ]
    start, best = (ttpsolve.evaluate(town, search(town, rounds)) for rounds in (0, 100))
    assert best.objective > start.objective


def test_the_memetic_algorithm_passes_local_search(town):
    memetic = runpy.run_path(str(ROOT / "examples" / "memetic.py"))["memetic"]
    descent = ttpsolve.solve(town, "ls", tour="grasp", seed=1)
    assert ttpsolve.evaluate(town, memetic(town, 5)).objective > descent.objective


def test_map_elites_passes_local_search(town):
    elites = runpy.run_path(str(ROOT / "examples" / "map_elites.py"))["map_elites"](town, 0.5)
    best = max(ttpsolve.evaluate(town, elite).objective for elite in elites.values())
    assert best > ttpsolve.solve(town, "ls", tour="grasp", seed=1).objective


def test_the_manual_shows_each_public_function():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    shown = set(re.findall(r"\w+", " ".join(re.findall(r"(?s)```.*?```|`[^`]+`", text))))
    functions = {
        name
        for module in (ttpsolve, parts, catalogue, experiments, plotting)
        for name in module.__all__
        if inspect.isfunction(getattr(module, name))
    }
    assert functions - shown == set()


def test_the_recipes_for_submissions(cli, made_maps, monkeypatch):
    """As written, but briefly and on the smallest map, which a made one stands in for."""
    made_maps("a280")
    smallest = _names.SETS["competition"]()[:3]
    monkeypatch.setitem(_names.SETS, "competition", lambda: smallest)
    *_, cec, gecco, check, nightly = blocks(ROOT / "docs" / "instances.md", "console")
    for recipe in (cec, gecco, nightly, check):
        assert cli(recipe.removeprefix("ttpsolve").replace("10m", "0.3")).status == 0

    assert len(list(Path("cec").iterdir())) == 3
    for name in smallest:
        (solution,) = Path("cec").glob(f"{name}.ttp.auto.[0-9]*")
        problem = "-".join(name.split("_")[:2])
        for path in (solution, f"gecco/TEAM_{problem}.x", f"gecco/TEAM_{problem}.f"):
            assert cli("check", name, path).status == 0


def test_the_citation_and_the_changelog_name_this_version():
    assert f"\nversion: {ttpsolve.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
    assert f"\n## {ttpsolve.__version__}\n" in (ROOT / "CHANGELOG.md").read_text("utf-8")
