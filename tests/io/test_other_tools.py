"""Solutions and tours as other people and their tools write them."""

from pathlib import Path

import pytest

import ttpsolve
from ttpsolve import InputError

pytestmark = pytest.mark.usefixtures("samples")


FIVE = pytest.approx(60.64, abs=0.005)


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


def test_a_second_instance_after_eof_is_refused(cli):
    Path("two.ttp").write_text(
        Path("note-after-eof.ttp").read_text() + Path("five.ttp").read_text()
    )
    cli("check two.ttp five.txt").assert_refused("two instances")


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
