"""What `route` prints and writes."""

import csv
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from ttpsolve._model.durations import format_duration
from ttpsolve._routing import plans
from ttpsolve._routing import route as route_module

FAULTS = Path(__file__).with_name("faults")
EXAMPLES = Path(__file__).parents[2] / "examples"
BIKE = "route deliveries.csv --deliver --capacity 182 --loaded-speed 0.5 --seed 1"


@pytest.fixture(autouse=True)
def stops(workplace):
    shutil.copy(EXAMPLES / "deliveries.csv", ".")
    Path("s.csv").write_text(
        "stop,lat,lon,weight,value,note\n"
        "home,0,-0.01,,,gate 2\n"
        "=1+1,0,0,2,5,glass\n"
        "=1+1,,,9,1,iron\n"
        "=1+1,,,1,3,paper\n"
        "$x_$ </script>,0.01,0,1,,\n"
        "far,0.9,0,1,1,\n"
    )


def rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_every_output_holds_the_plan_and_names_stay_text(cli):
    found = cli(
        "route s.csv --capacity 5 --cost-per-hour 9 --loaded-speed 0.9 --end anywhere "
        "--json -o p.csv -o p.geojson -o p.svg"
    ).json
    assert found["stops"] == ["home", "=1+1", "$x_$ </script>"]
    assert (found["left_out"], found["value"], found["load"]) == (["far"], 8, 4)
    assert found["objective"] == pytest.approx(8 - 9 * found["time"] / 3600)

    columns = ("stop", "load", "items", "lon", "note")
    assert [tuple(row[title] for title in columns) for row in rows("p.csv")] == [
        ("home", "0", "", "-0.01", "gate 2"),
        ("'=1+1", "3", "1 3", "0", "glass; paper"),
        ("$x_$ </script>", "4", "1", "0", ""),
    ]
    assert float(rows("p.csv")[-1]["arrival"]) == pytest.approx(found["time"], abs=1e-3)
    line, *points = json.loads(Path("p.geojson").read_text())["features"]
    assert line["geometry"]["coordinates"] == [[-0.01, 0], [0, 0], [0, 0.01]]
    assert [point["properties"]["stop"] for point in points] == [*found["stops"], "far"]
    assert "$x_$ &lt;/script&gt;" in Path("p.svg").read_text()

    again = cli("route s.csv --capacity 5 --end anywhere --json --compare p.csv").json
    assert again["compared"]["value"] == 8


def test_the_summary_shows_the_route_and_owns_up_to_straight_lines(cli):
    text = cli(f"{BIKE} --iterations 50 --compare deliveries.csv --shift 2h").out
    assert all(part in text for part in ("22 served", "straight lines at 30 km/h", "Depot > "))
    assert all(part in text for part in ("(over the shift)", "less time"))
    assert max(map(len, text.splitlines())) <= 80
    assert cli(f"{BIKE} --iterations 5 -o -").out.startswith("stop,arrival,load")


def test_the_summary_speaks_of_money_only_where_there_is_some(cli):
    def summary(task):
        return dict(line.split(maxsplit=1) for line in cli(task).out.splitlines())

    Path("t.csv").write_text("stop,x,y\nhome,0,0\nshop,15000,0\n")
    task = "route t.csv --compare t.csv"
    timed, paid = summary(task), summary(f"{task} --cost-per-hour 9")
    assert not {"value", "cost", "objective"} & set(timed)
    assert (timed["time"], timed["today"]) == ("1:00:00, proven optimal", "time 1:00:00")
    assert (paid["time"], paid["objective"]) == ("1:00:00", "-9.00, proven optimal")
    assert paid["today"] == "time 1:00:00, value 0.00, cost 9.00, objective -9.00"
    assert paid["saving"] == timed["saving"] + ", objective +0.00"


@pytest.mark.parametrize("name", ["p.csv", "p.geojson"])
def test_a_better_or_an_edited_plan_is_kept(cli, name):
    weak = f"{BIKE} -t 1e-9 -o {name}"
    cli(f"{BIKE} --iterations 300 -o {name}")
    good = Path(name).read_bytes()
    assert "at least as good, which stays" in cli(weak, "--keep-best").err
    assert Path(name).read_bytes() == good
    assert "held a better plan" in cli(weak).err
    assert [path.read_bytes() for path in Path().glob("*.kept-*")] == [good]
    assert "kept" not in cli(f"{BIKE} --iterations 300 -o {name}").err

    Path(name).write_bytes(edited := good.replace(b"360", b"999"))
    cli(f"{BIKE} --iterations 300 -o {name}")
    assert {path.read_bytes() for path in Path().glob("*.kept-*")} == {good, edited}


@pytest.mark.parametrize("option", ["", "--keep-best"])
def test_a_users_list_and_picture_are_kept(cli, option):
    shutil.copy(FAULTS / "square.csv", ".")
    shutil.copy(FAULTS / "names.csv", "mine.csv")
    Path("mine.svg").write_text("<svg/>")
    mine = {Path(name).read_bytes() for name in ("mine.csv", "mine.svg")}
    for is_first in (True, False):
        notes = cli(f"route square.csv -o mine.csv -o mine.svg {option}").err
        copies = list(Path().glob("*.kept-*"))
        assert sorted(path.read_bytes() for path in copies) == sorted(mine)
        assert all(path.name in notes for path in copies) == is_first


def test_the_picture_of_a_better_plan_and_the_plan_of_another_task_are_kept(cli):
    cli(f"{BIKE} --iterations 300 -o p.svg")
    assert "p.svg held a better plan" in cli(f"{BIKE} -t 1e-9 --iterations 1 -o p.svg").err
    cli("route s.csv --capacity 2 -o p.csv")
    assert "p.csv held something else" in cli("route s.csv --capacity 99 -o p.csv").err


def test_all_outputs_and_the_summary_show_the_plan_that_stays(cli):
    good = cli(f"{BIKE} --iterations 300 -o k.csv --json").json
    shown = cli(f"{BIKE} -t 1e-9 -o k.geojson -o k.csv --keep-best --json").json
    _, *points = json.loads(Path("k.geojson").read_text())["features"]
    assert [point["properties"]["stop"] for point in points] == good["stops"] == shown["stops"]
    assert [row["stop"] for row in rows("k.csv")] == good["stops"]
    assert shown["time"] == good["time"]
    cli(f"{BIKE} --iterations 1 -o k.csv -o k.svg --keep-best")
    assert f"22 stops in {format_duration(good['time'])}" in Path("k.svg").read_text()
    assert not list(Path().glob("*.kept-*"))


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_plan_that_cannot_be_written_is_printed_before_the_error(spawn, tmp_path):
    import resource

    process = spawn(
        "route s.csv --json -o plan.png",
        stderr=subprocess.STDOUT,
        env={**os.environ, "TMPDIR": str(tmp_path), "MPLCONFIGDIR": str(tmp_path)},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
    )
    *_, result, error = process.communicate()[0].decode().splitlines()
    assert process.returncode == 2
    assert error.startswith("ttpsolve: error: cannot write plan.png: File too large")
    found = json.loads(result)
    assert [row["stop"].lstrip("'") for row in rows(*found["output"])] == found["stops"]


@pytest.mark.parametrize("name", ["plan.csv", "plan.geojson"])
@pytest.mark.parametrize("more", [{}, {"one more": 1}])
def test_a_plan_of_release_0_3_0_is_recognised_among_more_columns(cli, monkeypatch, name, more):
    def visit_columns(task, vehicle, visits, usual=plans.visit_columns):
        return usual(task, vehicle, visits) | {key: [more[key]] * len(visits) for key in more}

    monkeypatch.setattr(plans, "visit_columns", visit_columns)
    shutil.copytree(Path(__file__).with_name("plans-0.3.0"), ".", dirs_exist_ok=True)
    command = f"route stops.csv --capacity 5 --cost-per-hour 9 -o {name}"
    assert "which stays" in cli(command, "--keep-best").err
    assert "kept" not in cli(command).err
    assert ("one more" in Path(name).read_text()) == bool(more)
    Path(name).rename(f"moved-{name}")
    command = command.replace(name, f"moved-{name}")
    assert "which stays" in cli(command, "--keep-best").err


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("plan.csv", b"\r\n", b",done\r\n"),
        ("plan.csv", b"stop,", b"Monday\r\nstop,"),
        ("plan.csv", b"glass", b"china"),
        ("plan.geojson", b'"visit": 1', b'"visit": 1, "done": true'),
    ],
)
def test_a_plan_with_a_users_additions_is_kept(cli, name, old, new):
    shutil.copytree(Path(__file__).with_name("plans-0.3.0"), ".", dirs_exist_ok=True)
    Path(name).write_bytes(edited := Path(name).read_bytes().replace(old, new))
    cli(f"route stops.csv --capacity 5 --cost-per-hour 9 -o {name}")
    assert [path.read_bytes() for path in Path().glob("*.kept-*")] == [edited]


def test_a_task_has_the_digest_under_which_release_0_3_0_recorded_its_outputs(monkeypatch):
    digests = []
    monkeypatch.setattr(
        route_module, "_tell_of_unpaid_stops", lambda t, *_: digests.append(t.digest)
    )
    route_module.route({"stop": ["a", "b"], "weight": [0, 2]}, [[0, 60], [70, 0]], shift="1h")
    assert digests == ["2ecf9efc519808ad568fc4c9af9715818809b1d20f48839c92ab8132ed25b6f9"]


def test_a_shift_that_cannot_be_kept_leaves_the_output_alone(cli):
    Path("p.csv").write_text("mine")
    assert cli(f"{BIKE} --iterations 300 --shift 1h -o p.csv -o q.csv").status == 2
    assert [path.read_text() for path in Path().glob("[pq].*")] == ["mine"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_a_signal_writes_the_best_plan(spawn, wait_until):
    process = spawn(f"{BIKE} -t 600 -o p.csv --json")
    wait_until(Path("p.csv").exists)
    process.terminate()
    found = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, found["stop_reason"]) == (128 + signal.SIGTERM, "signal")
    assert [row["stop"] for row in rows("p.csv")] == found["stops"]
