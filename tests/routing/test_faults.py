"""Small inputs that are easy to misread, each with its right result."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

from ttpsolve import route


@pytest.fixture(autouse=True)
def faults(workplace):
    shutil.copytree(Path(__file__).with_name("faults"), ".", dirs_exist_ok=True)


@pytest.mark.parametrize(
    ("arguments", "seconds"),
    [
        ("same-name.csv --times same-name.times.csv --column stop=id", 6600),
        ("hash.csv --times hash.times.csv", 7),
        ("eight.csv --times eight.top-named.csv", 3253),
        ("square.csv --times graphhopper.json", 2400),
        ("square.csv --times minutes.times.csv --unit min", 1200),
        ("degrees-as-xy.csv --column lon=x --column lat=y", 876),
        ("depot-last.csv --start Depot", 876),
        ("letter.csv --deliver --loaded-speed 0.5 --capacity 180", 534),
        ("square.xlsx", 1026),
        ("customer-name.csv", 534),
        ("square.csv --times triangle.times.csv", 1200),
        ("square.csv --times array.json", 1200),
        ("two-lines.csv --times two-lines.times.csv", 11),
    ],
)
def test_read_rightly(cli, arguments, seconds):
    found = cli(f"route {arguments} --json").json
    assert (round(found["time"]), found["left_out"]) == (seconds, [])


@pytest.mark.parametrize(("name", "objective"), [("sparse", 0), ("ring", 9900)])
def test_every_stop_is_served_on_few_roads(name, objective):
    plan = route(f"{name}.csv", f"{name}.times.csv", iterations=1000, seed=1)
    assert (plan.objective, list(plan.left_out)) == (objective, [])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("same-name.csv --times same-name.times.csv", "different stops need different names"),
        ("open-quote.csv", "open-quote.csv:3: a quote"),
        ("names.csv --times off-the-map.json", "196.9 km from the nearest road"),
        ("three.csv --times three.fallback.json", "'B' must be visited, but cannot be reached"),
        ("square.csv --times minutes.times.csv", "--unit min"),
        ("square.csv --times zeros.times.csv", "'B' is no time from"),
        ("degrees-as-xy.csv", "--column lon=x --column lat=y"),
        ("null-island.csv", "null-island.csv:6: 'D' lies"),
        ("depot-last.csv", "--start Depot"),
        ("load-title.csv --capacity 100", "--column weight="),
        ("unknown-weight.csv --capacity 100", "unknown-weight.csv:3:"),
        ("service.csv --times minutes.times.csv --unit min --shift 30m", "'service (min)'"),
        ("letter.csv --deliver --loaded-speed 0.5", "--capacity 0.2"),
        ("three.csv --times three.negative.json", "faulty at the leg from 'A' to 'B'"),
    ],
)
def test_refused(cli, arguments, cause):
    cli(f"route {arguments} -o plan.csv").assert_refused(cause)
    assert not Path("plan.csv").exists()


def test_opening_hours_are_kept(cli):
    found = cli("route opening-hours.csv --times square.times.csv --iterations 50 --json").json
    assert found["stops"] == ["Depot", "B", "C", "A", "Depot"]


def test_a_matrix_that_puts_namesakes_apart_is_refused(cli):
    Path("s.csv").write_text("stop\nDepot\nCo-op\nSchool\nCo-op\n")
    cli("route s.csv --times same-name.times.csv").assert_refused("puts in different places")


def test_a_reply_is_matched_by_its_locations():
    stops = route("block.csv", "block.other-order.json").stops
    assert stops[1:-1] in (("A", "B", "C"), ("C", "B", "A"))


def test_a_stop_that_is_left_out_is_named_even_quietly(cli):
    assert "'Warranty swap'" in cli("route free-of-charge.csv --deliver -q -o plan.csv").err


def test_frames_of_durations_and_of_missing_values():
    stops = {"stop": ["Depot", "A", "B"]}
    seconds = pd.DataFrame([[0, 900, 720], [900, 0, 840], [720, 840, 0]])
    durations, nullable = seconds.apply(pd.to_timedelta, unit="s"), seconds.astype("Int64")
    nullable.iloc[0, 1] = pd.NA
    for times in (durations, durations.to_numpy(), durations.astype(object), nullable):
        assert route(stops, times).time == 2460


def test_a_plan_opens_in_the_spreadsheet_that_saved_the_stops(cli):
    for _ in range(2):
        cli("route german.csv -o plan.csv")
    assert (
        Path("plan.csv")
        .read_bytes()
        .startswith(b"\xef\xbb\xbfstop;arrival;load;vehicle;visit;lat;lon")
    )
    assert ";48,141;11,56;2,5" in Path("plan.csv").read_text("utf-8")
    assert not list(Path().glob("*.kept-*"))
    cli("route cp1251.csv -o russian.csv")
    assert "Пекарня;" in Path("russian.csv").read_text("utf-8")


def test_a_line_is_cut_at_180_degrees(cli):
    cli("route fiji.csv --end b -o plan.geojson")
    assert json.loads(Path("plan.geojson").read_text())["features"][0]["geometry"] == {
        "type": "MultiLineString",
        "coordinates": [[[179.95, -16.8], [180, -16.8]], [[-180, -16.8], [-179.95, -16.8]]],
    }
