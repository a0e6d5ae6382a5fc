import csv
import json
import os
import shutil
import sys
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve.experiments import Variant, bench, read_runs

STUDY = "bench town.ttp -a ls -a near=ls:tour=nearest,kicks=0 --iterations 3 --out study"


def rows():
    with open("study/results.csv", newline="") as file:
        return list(csv.DictReader(file))


def test_a_study_stores_what_solve_gives(cli, town):
    assert cli(f"{STUDY} --runs 2").status == 0
    assert [(row["algorithm"], row["seed"]) for row in rows()] == [
        ("ls", "1"),
        ("ls", "2"),
        ("near", "1"),
        ("near", "2"),
    ]
    expected = ttpsolve.solve(town, "ls", tour="nearest", iterations=3, seed=2)
    assert float(rows()[3]["objective"]) == expected.objective
    assert ttpsolve.read_solution(Path("study", rows()[3]["solution"]), town) == expected.solution
    manifest = json.loads(Path("study/manifest.json").read_text())
    assert {
        "format_version",
        "package_version",
        "machine",
        "settings",
        "instances",
    } <= manifest.keys()


def test_resuming_adds_runs_and_repeats_none(cli):
    cli(f"{STUDY} --runs 1")
    before = rows()
    Path("study/results.csv").write_text("instance,algo")  # As a kill might leave it.
    assert cli(f"{STUDY} --runs 2 -a ils").err.count("\n") == 4
    assert len(rows()) == 6
    assert all(row in rows() for row in before)


def test_changes_are_refused(cli):
    cli(f"{STUDY} --runs 1")
    cli(f"{STUDY} --runs 1 --iterations 4").assert_refused("'iterations' was 3, not 4")
    cli(f"{STUDY.replace('nearest', 'grasp')} --runs 1").assert_refused("'near' was")
    cli(f"{STUDY} --runs 1 -a ils:size=2").assert_refused("no parameter 'size'")
    shutil.copy("thesis.ttp", "town.ttp")
    cli(f"{STUDY} --runs 1").assert_refused("'town' has changed")
    assert len(rows()) == 2


def test_failed_runs_are_recorded_and_the_others_go_on(cli):
    Path("broken.ttp").write_text("nothing")
    assert cli("bench . -a exact --runs 1 -t 60 --out study").status == 1
    assert {row["instance"]: bool(row["error"]) for row in rows()} == {
        "broken": True,
        "thesis": False,
        "town": True,
    }


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_folder_in_use_a_crashed_worker_and_a_kill(cli, spawn, wait_until):
    command = "bench town.ttp -a ils --runs 6 -t 0.5 --jobs 1 --out study"
    process = spawn(command)
    wait_until(lambda: Path("study/results.csv").exists() and rows())
    cli(command).assert_refused("in use")

    children = [
        pid
        for path in Path(f"/proc/{process.pid}/task").glob("*/children")
        for pid in path.read_text().split()
    ]
    os.kill(int(children[0]), 9)
    wait_until(lambda: any(row["error"] for row in rows()))
    process.kill()
    process.wait()
    finished = [run for run in read_runs("study") if not run.error]
    assert cli(command).status == 0
    assert len(rows()) == 6
    assert all(run in read_runs("study") for run in finished)


def test_names_stay_inside_the_folder_and_never_become_formulas():
    shutil.copy("thesis.ttp", "=cmd.ttp")
    bench("=cmd.ttp", Variant("ls", label="../../../up"), runs=1, iterations=1, folder="study")
    assert rows()[0]["instance"] == "'=cmd"
    assert Path("study/runs").resolve() in Path("study", rows()[0]["solution"]).resolve().parents
    assert read_runs("study")[0].instance == "=cmd"


def test_format_1_stays_readable(cli):
    shutil.copytree(Path(__file__).parents[1] / "stored" / "study-1", "study")
    stored = read_runs("study")
    assert [(run.instance, run.algorithm, run.seed) for run in stored] == [
        ("thesis", "dma", 1),
        ("thesis", "dma", 2),
    ]
    assert stored[0].objective == pytest.approx(110.7382, abs=1e-4)
    assert cli("bench thesis.ttp -a dma --runs 3 --iterations 2 --out study").status == 0
    assert read_runs("study")[:2] == stored
    assert cli("report study").status == 0

    Path("study/manifest.json").write_text('{"format_version": 99}')
    cli("report study").assert_refused("format 99", "upgrade")
