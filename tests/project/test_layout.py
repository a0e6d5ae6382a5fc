import ast
import inspect
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve import catalogue, experiments, parts, plotting

PACKAGE = Path(__file__).parents[2] / "python" / "ttpsolve"

#: A folder may use only those before it, as docs/architecture.md has it.
ORDER = [
    "_package",
    "_model",
    "_io",
    "_process",
    "_solving",
    "catalogue",
    "plotting",
    "_routing",
    "experiments/_study",
    "experiments/_contenders",
    "experiments/_execution",
    "experiments/_report",
    "experiments",
    "cli",
]


def layer(module):
    """The place in ORDER of a module's folder. The public names come after the catalogue."""
    path = "/".join(module.split(".")[1:]) + "/"
    if path.startswith("_core/"):
        return -1
    places = (place for place, folder in enumerate(ORDER) if path.startswith(f"{folder}/"))
    return next(places, ORDER.index("catalogue") + 0.5)


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", ORDER)
def test_a_python_folder_uses_only_those_before_it(folder):
    for path in (PACKAGE / folder).rglob("*.py"):
        own = layer(".".join(path.relative_to(PACKAGE.parent).parts))
        used = [name for name in imports(path) if name.partition(".")[0] == "ttpsolve"]
        assert [name for name in used if layer(name) > own] == [], path


def test_every_folder_has_its_place_and_the_top_holds_only_public_names():
    for parent, files in (("", ["__init__", "__main__", "parts"]), ("experiments", ["__init__"])):
        assert sorted(path.stem for path in (PACKAGE / parent).glob("*.py")) == files
        for path in (PACKAGE / parent).glob("*/__init__.py"):
            assert path.parent.relative_to(PACKAGE).as_posix() in ORDER


def test_only_the_supervisor_starts_processes():
    starters = {path.parent.name for path in PACKAGE.rglob("*.py") if "subprocess" in imports(path)}
    assert starters == {"_process"}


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
