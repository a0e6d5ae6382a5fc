import os
import signal
import sys
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve import InputError, Solution, evaluate, parts, solve
from ttpsolve._package import extras
from ttpsolve._solving.lkh import Lkh

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins are shell scripts")

needs_elkai = pytest.mark.skipif(not extras.is_installed("lkh"), reason="elkai has no wheel here")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.setenv("HERE", str(tmp_path))
    yield folder
    assert not os.listdir(folder)


def stand_in(body):
    """A script that is called as LKH is."""
    Path("LKH").write_text(f"#!/bin/sh\n{body}\n")
    Path("LKH").chmod(0o755)
    return "LKH"


@pytest.mark.parametrize("name", ["auto", "s5"])
@needs_elkai
def test_the_real_elkai_gives_short_tours(town, name):
    def length(tour):
        return evaluate(town, Solution(tour, [0] * town.num_items)).distance

    first = solve(town, name, tour="lkh", iterations=2, seed=1).first_tour
    assert (
        length(first)
        == length(parts.build_tour(town, "lkh", seed=2))
        <= length(parts.build_tour(town, seed=1))
    )


@needs_elkai
def test_elkai_takes_coordinates_in_the_billions(town):
    wide = town.replace(coordinates=town.coordinates * 1e8)
    assert sorted(parts.build_tour(wide, "lkh", seed=1)) == list(range(40))


def test_an_executable_gets_seed_distance_type_and_time(town, tmp_path, monkeypatch):
    stand_in(
        'cat "$1" map.tsp > "$HERE/seen"; (echo TOUR_SECTION; seq 40 -1 1; echo -1) > best.tour'
    )
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    result = solve(town, "ls", tour="lkh", time_limit=100, seed=1)
    assert result.first_tour.tolist() in ([0, *range(39, 0, -1)], list(range(40)))
    seen = Path("seen").read_text()
    assert all(word in seen for word in ("SEED = ", "TIME_LIMIT = 30.000", "CEIL_2D"))


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("echo licence expired; exit 3", "status 3: licence expired"),
        ("true", "wrote no tour"),
        ("printf 'TOUR_SECTION\\n1 2 2\\n' > best.tour", "bad tour.*city 2 is repeated"),
    ],
)
def test_a_failure_says_what_to_do(town, body, words):
    with pytest.raises(InputError, match=f"{words}.*--tour lk"):
        solve(town, "dma", tour="lkh", lkh=stand_in(body), time_limit=100)


def test_a_missing_lkh_says_what_to_do(cli, monkeypatch):
    cli("town.ttp --tour lkh --lkh absent").assert_refused("absent: no such executable")
    monkeypatch.setitem(sys.modules, "elkai", None)
    monkeypatch.setenv("PATH", "")
    cli("town.ttp --tour lkh").assert_refused("--lkh PATH", ".[lkh]")


def test_a_late_lkh_is_ended_and_our_own_tour_takes_its_place(town):
    late = stand_in('echo >> "$HERE/calls"; sleep 600')
    settings = {"time_limit": 6, "iterations": 3, "threads": 1, "seed": 1}
    with pytest.warns(UserWarning, match="LKH was late, so 3 of 3 tours came from our own"):
        result = solve(town, "s5", tour="lkh", lkh=late, **settings)
    assert result.objective > 0
    assert Path("calls").read_text() == "\n"


def test_lkh_never_gets_a_limit_that_crashes_it(town):
    lkh = Lkh(town, stand_in('cp "$1" "$HERE/seen"; (echo TOUR_SECTION; seq 40) > best.tour'))
    lkh(1, 1e-6, lambda: False)
    assert "TIME_LIMIT = 0.100" in Path("seen").read_text()


@needs_elkai
def test_elkai_takes_a_map_far_from_the_origin(town):
    near = town.replace(coordinates=town.coordinates.round())
    far = near.replace(coordinates=near.coordinates + 1e11)
    assert (parts.build_tour(far, "lkh", seed=1) == parts.build_tour(near, "lkh", seed=1)).all()


@pytest.mark.parametrize("number", [signal.SIGINT, getattr(signal, "SIGKILL", None)])
def test_lkh_never_outlives_the_run(spawn, wait_until, scratch, town, number):
    stand_in('echo $$ > "$HERE/draft"; mv "$HERE/draft" "$HERE/pid"; exec sleep 600')
    process = spawn("town.ttp --tour lkh --lkh ./LKH -t 600 -o s")
    wait_until(Path("pid").exists)
    process.send_signal(number)
    process.wait(60)
    wait_until(lambda: not os.listdir(scratch))
    with pytest.raises(ProcessLookupError):
        os.kill(int(Path("pid").read_text()), 0)
    assert ttpsolve.read_solution("s", town).tour[0] == 0
