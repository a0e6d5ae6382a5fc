"""Studies that compare fronts by their hypervolume."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import ttpsolve
from reference import THESIS, plain_solution
from ttpsolve import InputError, catalogue, parts, plotting
from ttpsolve.experiments import Command, Function, bench, read_runs, report

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def whole():
    return ttpsolve.front(THESIS)


def test_a_function_and_a_program_are_measured_beside_ours_in_one_box(whole):
    ttpsolve.write_front("whole", whole)
    copy = "import shutil, sys; shutil.copy(sys.argv[1], 'team_' + sys.argv[2] + '.x')"
    program = Command([sys.executable, "-c", copy, "./whole.x", "{name}"], label="all")
    few = Function(lambda *_: list(whole)[::4] * 2, label="few")
    runs = bench(
        THESIS, ["front", program, few], fronts=True, runs=1, time_limit=60, folder="study"
    )
    box = json.loads(Path("study/manifest.json").read_text())["boxes"]["thesis"]
    stored = [ttpsolve.read_front(str(path)[:-2], THESIS) for path in Path("study").rglob("1.x")]
    assert sorted(run.objective for run in runs) == sorted(
        one.hypervolume(box["time"]) / box["area"] for one in stored
    )
    assert (
        runs[2].objective
        < runs[0].objective
        == runs[1].objective
        == whole.hypervolume(box["time"]) / box["area"]
    )
    assert f"{runs[0].objective:.6f}" in report("study").summary
    with pytest.raises(InputError, match="does not mix fronts"):
        bench(THESIS, "ls", runs=1, time_limit=60, folder="study")


def test_a_reference_point_and_a_limit_on_solutions(whole, cli):
    options = {"runs": 1, "time_limit": 60, "folder": "study", "fronts": True}
    (run,) = bench(THESIS, lambda *_: whole, reference=(300, 0), max_solutions=3, **options)
    kept = ttpsolve.read_front(str(next(Path("study").rglob("1.x")))[:-2], THESIS)
    assert len(kept) == 3
    assert 0.9 * whole.hypervolume(300) < run.objective == kept.hypervolume(300)
    command = "bench thesis.ttp --runs 1 -t 9 -o other"
    cli(f"{command} -a front").assert_refused("--fronts")
    cli(f"{command} -a dma --fronts").assert_refused("only 'front'")
    cli(f"{command} -a near=front:tour=nearest --fronts").assert_refused("no setting 'tour'")
    assert cli(f"{command} -a front --fronts --reference 300 0").status == 0
    assert read_runs("other")[0].objective == whole.hypervolume(300)


def test_instances_from_python_keep_their_numbers_and_get_distinct_names():
    made = [
        ttpsolve.generate(5, items_per_city=1, item_type="uncorr", capacity_category=k)
        for k in (3, 8)
    ]
    runs = bench([*made, "thesis.ttp"], "exact", runs=1, time_limit=60, folder="study")
    assert [run.objective for run in runs] == [
        ttpsolve.solve(one).objective for one in [THESIS, *made]
    ]
    assert len({run.instance for run in runs}) == 3


def test_many_solutions_are_measured_in_one_call(whole):
    tours, packings = [one.tour for one in whole], [one.packing for one in whole]
    measured = parts.measure_many(THESIS, [*tours, tours[0]], [*packings, np.ones(5)])
    expected = [(one.time, one.profit, one.weight) for one in whole.evaluations]
    assert list(zip(*measured, strict=True)) == [*expected, (np.inf, 442, 652)]
    with pytest.raises(ttpsolve.InvalidSolution, match="solution 0"):
        parts.measure_many(THESIS, [[0] * 6], [np.ones(5)])


def test_a_front_is_a_short_sequence_that_plots_beside_others(whole):
    assert (len(whole), tuple(whole)) == (13, whole.solutions)
    assert len(repr(whole)) < 80
    axes = Figure().add_subplot()
    plotting.plot_front(axes, {"_all": whole, "one": ttpsolve.front(THESIS, max_solutions=2)})
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["_all", "one"]
    assert [len(line.get_xdata()) for line in axes.lines] == [13, 2]


def test_geccos_boxes(whole):
    box = catalogue.gecco_box("a280_n279_bounded-strongly-corr_01")
    assert (box.max_solutions, box.reference) == (100, (5444.207, 0))
    assert box.share(whole) == whole.hypervolume(5444.207) / (42036 * (5444.207 - 2613))
    assert catalogue.gecco_box(THESIS) is None


def test_a_front_with_too_few_scores_is_not_written(whole):
    with pytest.raises(InputError, match=r"13 solution\(s\) but 1 evaluation"):
        ttpsolve.write_front("uneven", ttpsolve.Front(whole.solutions, whole.evaluations[:1]))
    assert not list(Path().glob("uneven*"))


def test_an_itinerary_is_a_table():
    way = parts.itinerary(THESIS, plain_solution(THESIS))
    frame = pd.DataFrame(way)
    assert list(frame.columns) == ["city", "distance", "time", "load", "speed"]
    assert frame["time"].tolist() == way.time.tolist()


def test_the_example_with_pymoo():
    shutil.copy(EXAMPLES / "nsga2.py", ".")
    printed = subprocess.check_output([sys.executable, "nsga2.py", "town.ttp"], text=True)
    assert "Hypervolume" in printed
    runs = read_runs("nsga2-study")
    assert [run.error for run in runs] == [""] * 8
    assert all(run.objective > (0.5 if run.algorithm == "front" else 0) for run in runs)
