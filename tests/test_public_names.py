"""Released names keep working. Add lines to public_names.txt; never change or remove one."""

import inspect
from pathlib import Path

import ttpsolve
from ttpsolve import catalogue, experiments, parts, plotting
from ttpsolve.cli import _commands


def signature(function):
    bare = [
        one.replace(annotation=one.empty) for one in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(bare))


def public_names():
    for module in (ttpsolve, parts, catalogue, experiments, plotting):
        for name in module.__all__:
            value = getattr(module, name)
            has_signature = callable(value) and not (
                inspect.isclass(value) and issubclass(value, Exception)
            )
            yield f"{module.__name__}.{name}{signature(value) if has_signature else ''}"
            if inspect.isclass(value):
                yield from (
                    f"{module.__name__}.{name}.{member}"
                    for member in vars(value)
                    if member[0] != "_"
                )
    for name, command in _commands.commands.items():
        yield from (
            f"ttpsolve {name} {flag}"
            for option in command.params
            for flag in option.opts
            if flag[0] == "-"
        )
    for algorithm in ttpsolve.algorithms():
        yield from (f"-a {algorithm.name} --set {one.name}" for one in algorithm.parameters)


def test_the_public_names_are_the_pinned_ones():
    pinned = Path(__file__).with_name("public_names.txt").read_text().splitlines()
    assert sorted(public_names()) == sorted(pinned)
