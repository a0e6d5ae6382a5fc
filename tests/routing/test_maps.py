"""Pictures and GeoJSON of a fleet."""

import json
from pathlib import Path

import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import ttpsolve
from ttpsolve._model.drawing import vehicle_colour
from ttpsolve.plotting import plot_route

TASK = "route s.csv --fleet f.csv --partial --deliver --iterations 20 --seed 1"


@pytest.fixture(autouse=True)
def stops(workplace):
    Path("s.csv").write_text(
        "stop,lat,lon,weight\nyard,52,5,\nmill,52,5.1,2\nfarm,52.1,5,3\nquarry,52.1,5.1,9\n"
    )
    Path("f.csv").write_text("vehicle,capacity\n_bike,2\n$van$,3\n")


def test_geojson_has_a_line_for_each_vehicle_and_is_read_back(cli):
    cli(f"{TASK} -o p.geojson")
    features = json.loads(Path("p.geojson").read_text())["features"]
    lines = {one["properties"]["vehicle"]: one for one in features[:2]}
    assert lines["_bike 1"]["geometry"]["coordinates"] == [[5, 52], [5.1, 52], [5, 52]]
    assert lines["$van$ 1"]["properties"]["load"] == 3
    *visits, left_out = (one["properties"] for one in features[2:])
    assert [one["visit"] for one in visits] == [0, 1, 2] * 2
    for one in visits:
        assert one["marker-color"] == lines[one["vehicle"]]["properties"]["stroke"]
    assert left_out == {"stop": "quarry", "visit": None, "required": True}
    assert "which stays" in cli(f"{TASK} -o p.geojson --keep-best").err


def test_a_picture_has_a_colour_and_a_name_for_each_vehicle():
    plan = ttpsolve.route("s.csv", fleet="f.csv", partial=True, deliver=True, iterations=20, seed=1)
    axes = Figure().add_subplot()
    plot_route(axes, plan)
    labels = [text.get_text().strip() for text in axes.get_legend().get_texts()]
    assert sorted(labels) == [r"\$van\$ 1", "_bike 1", "left out", "start"]
    for number, legs in enumerate(axes.collections[0:4:2]):
        assert to_hex(legs.get_color()[0]) == vehicle_colour(number)
        loaded, empty = legs.get_linewidth()
        assert loaded > empty


def test_no_two_vehicles_share_a_colour():
    assert len({vehicle_colour(number) for number in range(200)}) == 200


@pytest.mark.parametrize("options", ["--vehicles 2", "--end anywhere"])
def test_a_plan_that_serves_nothing_has_every_form(cli, options):
    Path("s.csv").write_text("stop,lat,lon,value\nyard,52,5,\nmill,52,5.1,1\n")
    names = ["p.geojson", "p.svg", "p.html", "p.xlsx"]
    command = f"route s.csv --cost-per-hour 99 --iterations 5 {options} -o {' -o '.join(names)}"
    assert cli(command).status == 0
    assert all("mill" in Path(name).read_text("utf-8") for name in names[:3])
