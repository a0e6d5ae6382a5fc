import signal
import sys
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve import experiments
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._identify import orienteering_fingerprint


@pytest.fixture(autouse=True)
def region(cli):
    recipe = "--cities 50 --items-per-city 2 --type uncorr --capacity 4 --max-time auto"
    assert cli(f"generate {recipe} -o region.thop").status == 0
    return ttpsolve.read("region.thop")


def test_generate_leaves_both_ends_empty(region, cli):
    assert set(region.item_cities) == set(range(1, 49))
    recipe = "generate --cities 9 --items-per-city 1 --type uncorr --capacity 4 -o x.thop"
    cli(recipe, "--max-time", 1).assert_refused("even the direct way")
    cli(recipe, "--max-time", 900, "--rent", 1).assert_refused("not both")
    assert cli(recipe, "--max-time", "soon").status == 2
    assert "needs --max-time" in cli(recipe).err


def test_solve_check_and_plot(cli):
    solved = cli("region.thop --iterations 200 --json -o best.txt").json
    checked = cli("check region.thop best.txt --json").json
    assert solved["objective"] == checked["objective"] == checked["profit"] > 0
    assert cli("plot region.thop best.txt -o best.png").status == 0
    Path("empty.txt").write_text("[]\n[]\n")
    assert cli("plot region.thop empty.txt -o empty.png").status == 0
    Path("bad.txt").write_text("[]\n[1]\n")
    assert cli("check region.thop bad.txt").status == 1


def test_a_better_solution_stays_under_keep_best(cli):
    cli("region.thop --iterations 500 --seed 1 -o best.txt")
    before = Path("best.txt").read_text()
    assert "which stays" in cli("region.thop --iterations 1 --seed 1 -o best.txt --keep-best").err
    assert Path("best.txt").read_text() == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_a_run_saves_as_it_goes_and_on_ctrl_c(region, spawn, wait_until):
    def saved():
        return ttpsolve.evaluate(region, ttpsolve.read_solution("best.txt", region)).profit

    process = spawn("region.thop -t 600 -o best.txt")
    wait_until(lambda: Path("best.txt").exists() and saved() > 0)
    early = saved()
    process.send_signal(signal.SIGINT)
    assert process.wait() == 130
    assert saved() >= early


@pytest.mark.parametrize(
    "command", ["region.thop -a exact", "front region.thop -o team", "pack region.thop region.thop"]
)
def test_commands_for_the_ttp_say_so_and_write_nothing(cli, command):
    before = set(Path().iterdir())
    cli(command).assert_refused("for the TTP only")
    assert set(Path().iterdir()) == before


def test_a_published_value_is_found_by_content(region, cli, monkeypatch):
    known = _tables.Orienteering(orienteering_fingerprint(region), 50, 96, 10, "a paper")
    monkeypatch.setitem(_tables.orienteering(), "made50", known)
    shown = cli("region.thop --iterations 20 --json -o best.txt").json["benchmark"]
    assert (shown["name"], shown["published"], shown["gap_to_published"] < 0) == (
        "made50",
        10,
        True,
    )
    assert ttpsolve.catalogue.identify(region.replace(max_time=region.max_time + 1)) is None
    cli("bench region.thop -a auto --runs 2 --iterations 20 -o study")
    assert "a paper" in cli("report study").out


def test_a_study_scores_a_users_function_and_program(cli):
    def stay_empty(instance, seed, time_limit):
        assert instance.max_time > 0
        return ttpsolve.Solution([], items=[])

    script = "import sys; assert sys.argv[1].endswith('.thop'); print('[]'); print('[]')"
    program = experiments.Command([sys.executable, "-c", script, "{instance}"], label="program")
    runs = experiments.bench(
        "region.thop", ["auto", stay_empty, program, "ils"], runs=1, time_limit=0.2, folder="study"
    )
    assert [(run.objective or 0) > 0 for run in runs] == [True, False, False, False]
    assert [run.error for run in runs[:3]] == ["", "", ""]
    assert "for the TTP only" in runs[3].error
    assert cli("report study").status == 0
