"""Ordinary files that were once refused or misread, and their relatives."""

import csv
import shutil
import warnings
from pathlib import Path

import numpy as np
import pytest

import ttpsolve
from ttpsolve import InputError
from ttpsolve.experiments import compare, report

FIVE = pytest.approx(60.64, abs=0.005)


@pytest.fixture(autouse=True)
def faults(workplace):
    shutil.copytree(Path(__file__).with_name("faults"), ".", dirs_exist_ok=True)


def table(name):
    with open(f"tables/{name}.csv", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("command", "note"),
    [
        ("check note-after-eof.ttp five.txt", ""),
        ("pack five.ttp five.linkern.tour", ""),
        ("pack five.ttp five.concorde.sol", ""),
        ("check five.ttp five.flags.txt", "one flag for each item"),
        ("pack five.ttp five.alone.x", ""),
        ("pack five.ttp five.from-zero.x", "counting from 0"),
        ("five.ttp -a ls --initial five.alone.x --target 60 -q", ""),
    ],
)
def test_the_solution_of_five(cli, command, note):
    output = cli(command, "--json")
    assert output.json["objective"] == FIVE
    assert note in output.err if note else not output.err


def test_a_huge_profit_hides_no_small_one(cli):
    for algorithm in ("exact", "auto"):
        found = cli(f"huge-profit.ttp -a {algorithm} --json").json
        assert (found["profit"], found["proven"]) == (10_000_000_000_010, True)


def test_a_second_instance_after_eof_is_refused(cli):
    Path("two.ttp").write_text(
        Path("note-after-eof.ttp").read_text() + Path("five.ttp").read_text()
    )
    cli("check two.ttp five.txt").assert_refused("two instances")


def test_a_map_that_rounding_distorts_gets_a_warning(cli):
    output = cli("unit-square.ttp")
    assert output.status == 0
    assert all(word in output.err for word in ("warning", "rounded", "scale"))
    five = ttpsolve.read("five.ttp")
    capitals = [(48.86, 2.35), (52.52, 13.4), (41.9, 12.5), (40.42, -3.7), (51.51, -0.13)]
    with pytest.warns(UserWarning, match="latitude and longitude"):
        ttpsolve.front(five.replace(coordinates=capitals))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        ttpsolve.solve(five.replace(coordinates=1000.5 * np.array(capitals)))


def test_a_front_from_zero_and_without_points(cli):
    output = cli("check five.ttp five.from-zero.x")
    assert output.out.splitlines()[2].split() == ["198.7231", "160"]
    assert "counting from 0" in output.err
    assert "no five.alone.f to compare with" in cli("check five.ttp five.alone.x").err


def test_of_several_solutions_the_best_is_taken(cli):
    Path("many.x").write_text("1 5 4 3 2\n0 0 0 0\n\n1 2 3 4 5\n0 1 0 1\n\n1 3 2 4 5\n1 0 0 0\n")
    for command in (
        "pack five.ttp many.x",
        "plot five.ttp many.x -o p.svg",
        "five.ttp --initial many.x",
    ):
        assert "of its 3 solutions, number 2 is taken" in cli(command).err
    assert "objective 60.64" in Path("p.svg").read_text()


@pytest.mark.parametrize(
    "text",
    [
        "1 2 3 4 5",
        "3\n4\n5\n1\n2\n",
        "5\n1\n2\n3\n4\n",
        "5\n1 2 3\n4 5\n",
        "0,1,2,3,4,0",
        "[2, 3, 4, 0, 1]",
        "TOUR_SECTION\n0 1 2 3 4\n-1\nEOF\nBy hand.",
        "5 5\r\n2 3 9\r\n3 4 9\r\n4 0 9\r\n0 1 9\r\n1 2 9\r\n",
    ],
)
@pytest.mark.filterwarnings("ignore:.*counting from 0")
def test_spellings_of_one_tour(text):
    Path("t").write_text(text)
    assert ttpsolve.read_tour("t", ttpsolve.read("five.ttp")).tolist() == [0, 1, 2, 3, 4]


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("[1,2,3,4,5]\n[1]", [0]),
        ("[1,2,3,4,5]\n[0,0,0,0]", []),
        ("[0,1,2,3,4]\n[0,3]", [0, 3]),
        ("[0,1,2,3,4]\n[0,1,0,1]", [1, 3]),
        ("[INFO] done\n[1,2,3,4,5]\n[2,4]\nobjective 60.64 [seed 1]", [1, 3]),
    ],
)
@pytest.mark.filterwarnings("ignore:s. its")
def test_spellings_of_items(text, items):
    Path("s").write_text(text)
    assert ttpsolve.read_solution("s", ttpsolve.read("five.ttp")).items.tolist() == items


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[0,1,2,3,4]\n[1,3]", "could count from either"),
        ("[1,2,3,4,5]\n[0,1,0]", "3 flags for 4 items"),
        ("1 2 3 4 5\n0 2 0 1", "flag must be 0 or 1"),
        ("5 5\n0 1 30\n1 2 27\n2 3 29\n3 4 32\n4 0 22", "tour without items"),
    ],
)
def test_what_stays_unclear_is_refused(text, cause):
    Path("s").write_text(text)
    with pytest.raises(InputError, match=cause):
        ttpsolve.read_solution("s", ttpsolve.read("five.ttp"))


def test_edges_out_of_order_are_refused(cli):
    Path("t").write_text("5 5\n0 1 30\n2 3 29\n1 2 27\n3 4 32\n4 0 22")
    cli("pack five.ttp t").assert_refused("t:3: this edge does not go on from city 1")


def test_a_failed_run_ranks_below_every_finished_one():
    report("mostly-failed.csv")
    assert [(row["algorithm"], row["failed"]) for row in table("ranking")] == [
        ("steady", "0"),
        ("flaky", "15"),
    ]
    assert [row["score"] for row in table("comparison")] == ["2", "-2"]


def test_missing_values_are_failed_runs():
    report("missing-values.csv")
    assert [(row["failed"], row["mean"]) for row in table("summary")] == [
        ("1", "11.0"),
        ("2", "21.0"),
    ]


def test_other_headers_are_read_and_unclear_ones_can_be_named(cli):
    report("other-headers.csv")
    assert [row["mean"] for row in table("summary")] == ["11.0", "21.0"]
    Path("two.csv").write_text("problem,algo,score,fitness\nmap,a,1,2\n")
    cli("report two.csv").assert_refused("'score' or 'fitness'", "--column objective=")
    assert cli("report two.csv --column objective=Fitness").status == 0
    assert table("summary")[0]["mean"] == "2.0"


def test_names_that_look_alike_get_a_warning(cli):
    assert "'GA' and 'ga'" in cli("report split-names.csv").err
    Path("r.csv").write_text(
        "instance,algorithm,objective\n\xe9,a,1\ne\u0301,a,2", encoding="utf-8"
    )
    assert "only in their Unicode form" in cli("report r.csv").err


def test_levenes_test_is_about_the_mean():
    from scipy import stats

    first, second = [0.0, 0.4, 1.1, 1.3, 2.0], [-3.0, -2.4, -1.5, 3.0, 5.0]
    assert (
        stats.levene(first, second, center="mean").pvalue
        < 0.05
        < stats.levene(first, second).pvalue
    )
    assert compare(first, second).test == "Welch"


def test_colours_from_a_log_are_skipped_and_an_empty_file_is_named(cli):
    Path("s").write_text("\x1b[1;32m[1,2,3,4,5]\x1b[0m\n[2,4]\n")
    assert cli("check five.ttp s --json").json["objective"] == FIVE
    Path("s").write_text("\n")
    cli("check five.ttp s").assert_refused("the file is empty")
