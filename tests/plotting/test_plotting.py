from pathlib import Path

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
