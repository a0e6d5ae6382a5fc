from pathlib import Path

import matplotlib
import pytest
from matplotlib.figure import Figure

import ttpsolve
from reference import THESIS, plain_solution, random_instance
from ttpsolve import Solution, plotting


def test_the_functions_draw_the_solution_on_given_axes():
    solution = Solution(range(6), [0, 0, 1, 0, 1])
    tour, load, speed = Figure().subplots(1, 3)
    plotting.plot_tour(tour, THESIS, solution)
    plotting.plot_load(load, THESIS, solution)
    plotting.plot_speed(speed, THESIS, solution)
    legs, picking, start = tour.collections
    assert legs.get_array().tolist() == [0, 2, 2, 2, 12, 12]
    assert picking.get_offsets().tolist() == [[6, -5], [7, 5]]
    assert start.get_offsets().tolist() == [[0, 0]]
    assert load.lines[-1].get_xydata()[-1].tolist() == [50, 12]
    assert speed.lines[0].get_ydata()[-1] == pytest.approx(0.9784)


@pytest.mark.parametrize(
    ("ending", "magic", "cities"),
    [("png", b"\x89PNG", 1), ("svg", b"<?xml", 2), ("PDF", b"%PDF", 30)],
)
def test_the_command_writes_each_format(cli, ending, magic, cities):
    instance = random_instance(0, cities, 3).replace(name=r"$\broken{$")
    ttpsolve.write_instance("i", instance)
    ttpsolve.write_solution("s", plain_solution(instance))
    assert cli(f"plot i s -o picture.{ending}").status == 0
    assert Path(f"picture.{ending}").read_bytes().startswith(magic)
    cli("plot i s -o picture.gif").assert_refused(".png, .svg or .pdf")


def test_a_fronts_points_are_drawn_without_its_solutions(cli, samples, monkeypatch):
    drawn = []
    monkeypatch.setattr(
        "ttpsolve.plotting._figures.plot_front", lambda _, front: drawn.append(front)
    )
    assert cli("plot five.ttp lone.f -o front.png").status == 0
    assert [score.profit for score in drawn[0].evaluations] == [0, 90, 160]


def test_a_users_setting_needs_no_latex(cli, samples, monkeypatch):
    monkeypatch.setitem(matplotlib.rcParams, "text.usetex", True)
    monkeypatch.setenv("PATH", "")
    assert (
        cli("plot five.ttp five.txt -o tour.png").status == cli("report three-runs.csv").status == 0
    )


def test_the_title_is_the_instances_full_name(cli, made_maps):
    made_maps("eil51")
    cli("instances eil51_n50_uncorr_01 -o .")
    Path("eil51_n50_uncorr_01.ttp").rename("copy")
    cli("copy --iterations 1 -o s")
    assert cli("plot copy s -o p.svg --figure-size 3.4 5").err == ""
    assert "eil51_n50_uncorr_01" in Path("p.svg").read_text()
