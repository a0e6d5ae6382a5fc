"""Runs the manual's examples: blocks marked sh or python, in the order of each page."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

import ttpsolve

ROOT = Path(__file__).parents[1]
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


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=lambda page: page.name)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_iterated_local_search_improves_on_its_start(town):
    search = runpy.run_path(str(ROOT / "examples" / "iterated_local_search.py"))[
        "iterated_local_search"
    ]
    start, best = (ttpsolve.evaluate(town, search(town, rounds)) for rounds in (0, 100))
    assert best.objective > start.objective
