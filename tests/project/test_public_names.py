"""The two promises: what a release offered keeps working, and what it stored still opens.

public_names.txt lists today's names, so that a new one is a decision. tests/stored/ holds what
each release had or wrote; never change a file there.
"""

import csv
import inspect
import json
import shlex
import shutil
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve import catalogue, experiments, parts, plotting
from ttpsolve.cli import _commands

STORED = Path(__file__).parents[1] / "stored"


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
    for name in _commands.list_commands(None):
        yield from (
            f"ttpsolve {name} {flag}"
            for option in _commands.get_command(None, name).params
            for flag in option.opts
            if flag[0] == "-"
        )
    for algorithm in ttpsolve.algorithms():
        yield from (f"-a {algorithm.name} --set {one.name}" for one in algorithm.parameters)


def test_the_public_names_are_the_pinned_ones():
    pinned = Path(__file__).with_name("public_names.txt").read_text().splitlines()
    assert sorted(public_names()) == sorted(pinned)


def parameters(line):
    """Of a pinned signature: the positional parameters, and the keyword-only ones."""
    listed = line.partition("(")[2].removesuffix(")").split(", ")
    star = listed.index("*") if "*" in listed else len(listed)
    return [one for one in listed[:star] if one], listed[star + 1 :]


@pytest.mark.parametrize("released", sorted(STORED.glob("names-*.txt")), ids=lambda path: path.stem)
def test_released_names_and_arguments_keep_working(released):
    today = {line.partition("(")[0]: parameters(line) for line in public_names()}

    def serves(new, old):
        return new == old or new.startswith(f"{old}=")  # It may have gained a default.

    for line in released.read_text().splitlines():
        positional, keywords = parameters(line)
        new_positional, new_keywords = today[line.partition("(")[0]]
        assert len(new_positional) >= len(positional), line
        assert all(map(serves, new_positional, positional)), line
        assert all(any(serves(new, old) for new in new_keywords) for old in keywords), line
        added = new_positional[len(positional) :] + [k for k in new_keywords if k not in keywords]
        assert all("=" in one for one in added), line


def key_paths(value, path=""):
    if isinstance(value, dict):
        return {
            p
            for key, one in value.items()
            for p in {f"{path}/{key}"} | key_paths(one, f"{path}/{key}")
        }
    return {p for one in value for p in key_paths(one, path)} if isinstance(value, list) else set()


def test_released_json_keys_remain(cli):
    for command, keys in json.loads((STORED / "json-0.1.0.json").read_text()).items():
        assert key_paths(cli(command).json) >= set(keys), command


def test_a_released_front_and_study_open_and_resume(cli):
    shutil.copytree(STORED / "0.1.0", ".", dirs_exist_ok=True)
    checked = cli("check village.ttp front.x --json").json
    points = [list(map(float, line.split())) for line in Path("front.f").read_text().splitlines()]
    assert [[one["time"], one["profit"]] for one in checked["solutions"]] == points

    with open("study/results.csv", newline="") as file:
        stored = [(row["objective"], row["error"]) for row in csv.DictReader(file)]
    runs = experiments.read_runs("study")
    assert sorted((str(run.objective or ""), run.error) for run in runs) == sorted(stored)
    assert "0.1.0" in cli("report study").out
    cli("bench village.ttp -a auto -a near=ls:tour=nearest,kicks=0 --runs 3 -t 0.05 --out study")
    assert set(runs) < set(experiments.read_runs("study"))
    assert len(experiments.read_runs("study")) == len(runs) + 2


def test_a_released_study_of_a_function_and_a_command_opens_and_resumes(cli):
    shutil.copytree(STORED / "0.2.0", ".", dirs_exist_ok=True)
    with open("study/results.csv", newline="") as file:
        stored = [(row["algorithm"], float(row["objective"])) for row in csv.DictReader(file)]
    runs = experiments.read_runs("study")
    assert sorted((run.algorithm, run.objective) for run in runs) == sorted(stored)
    assert all(word in cli("report study").out for word in ("0.2.0", "plain:search", "printf"))

    command = json.loads(Path("study/manifest.json").read_text())["algorithms"]["program"]
    resumed = cli(
        "bench thesis.ttp -a ls --function mine=plain:search --runs 3 -t 0.05 -o study --command",
        f"program={shlex.join(command['command'])}",
    )
    assert resumed.status == 0
    assert set(runs) < set(experiments.read_runs("study"))
    assert len(experiments.read_runs("study")) == len(runs) + 3
