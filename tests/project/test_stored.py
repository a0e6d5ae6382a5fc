"""What users stored with any release still opens whole.

tests/stored/ holds what each release wrote; never change a file there.
"""

import csv
import json
import shlex
import shutil
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve import experiments

STORED = Path(__file__).parents[1] / "stored"

#: The options and the objective of each release's stored plan.
PLANS = {
    "0.3.0": ("--deliver --capacity 100 --loaded-speed 0.6 --cost-per-hour 36", 48.38457),
    "0.4.0": ("--fleet fleet.csv -t 0.1", -23.694417),
}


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


def test_a_released_study_with_fingerprints_opens_and_resumes(cli):
    """The edit is called harmless since another version of Python gives a function other code."""
    shutil.copytree(STORED / "0.4.0", ".", dirs_exist_ok=True)
    runs = experiments.read_runs("study")
    assert sorted(run.objective for run in runs) == pytest.approx([-18796, 3858.31], abs=0.01)
    assert all(word in cli("report study").out for word in ("0.4.0", "48ed6b397cc4"))

    algorithms = "-a auto --function mine=plain:search --harmless-edit mine"
    assert cli(f"bench village.ttp {algorithms} --runs 2 -t 0.05 -o study").status == 0
    assert set(runs) < set(experiments.read_runs("study"))
    assert len(experiments.read_runs("study")) == len(runs) + 2


def test_a_released_orienteering_solution_opens(cli):
    shutil.copytree(STORED / "0.3.0", ".", dirs_exist_ok=True)
    checked = cli("check region.thop region.txt --json").json
    scores = [checked[key] for key in ("profit", "weight", "distance", "time")]
    assert scores == pytest.approx([8610, 3941, 944, 1277.5701])
    solution = ttpsolve.read_solution("region.txt", ttpsolve.read("region.thop"))
    lists = [json.loads(line) for line in Path("region.txt").read_text().splitlines()]
    assert [list(solution.tour + 1), list(solution.items + 1)] == lists


@pytest.mark.filterwarnings("ignore:stops.csv")
def test_a_released_plan_opens_with_its_stops_and_items():
    shutil.copytree(STORED / "0.3.0", ".", dirs_exist_ok=True)
    vehicle = {"deliver": True, "capacity": 100, "loaded_speed": 0.6, "cost_per_hour": 36}
    plan = ttpsolve.route("stops.csv", compare="plan.csv", **vehicle).compared
    with open("plan.csv", newline="", encoding="utf-8") as file:
        stored = list(csv.DictReader(file))
    assert list(plan.stops) == [row["stop"] for row in stored]
    for column in ("arrival", "load"):
        assert plan.visits[column] == pytest.approx([float(row[column]) for row in stored])
    assert (plan.objective, plan.left_out) == (pytest.approx(48.38457), ("Far farm",))


@pytest.mark.filterwarnings("ignore:stops.csv")
def test_a_released_plan_of_a_fleet_opens_with_its_vehicles_and_reloads():
    shutil.copytree(STORED / "0.4.0", ".", dirs_exist_ok=True)
    plan = ttpsolve.route("stops.csv", fleet="fleet.csv", compare="plan.csv", iterations=1).compared
    with open("plan.csv", newline="", encoding="utf-8-sig") as file:
        stored = list(csv.DictReader(file, delimiter=";"))
    for column in ("stop", "vehicle", "arrives", "departs", "note"):
        assert plan.visits[column] == [row[column] for row in stored]
    assert plan.objective == pytest.approx(PLANS["0.4.0"][1])


@pytest.mark.parametrize("release", PLANS)
@pytest.mark.parametrize("name", ["plan.csv", "plan.geojson"])
def test_a_released_plan_is_recognised_as_a_plan_of_its_task(cli, release, name):
    """No plan is better, so --keep-best must leave it in place. Any other file would be moved."""
    shutil.copytree(STORED / release, ".", dirs_exist_ok=True)
    options, objective = PLANS[release]
    before = {path: path.read_bytes() for path in Path().glob("plan*")}
    result = cli(f"route stops.csv {options} --keep-best --json -o {name}")
    assert (result.status, result.json["objective"]) == (0, pytest.approx(objective))
    assert {path: path.read_bytes() for path in Path().glob("plan*")} == before
