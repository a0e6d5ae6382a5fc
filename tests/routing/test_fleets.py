"""Fleets, reloading and partial plans, as a user gives and sees them."""

import csv
import json
import shutil
import signal
import sys
from pathlib import Path

import pandas as pd
import pytest
import xlsxwriter

from ttpsolve import InputError, route

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

EXAMPLES = Path(__file__).parents[2] / "examples"
BIKES = "route bikes.csv --deliver --fleet fleet.csv --reload 5m --seed 1"
#: Each stop is half an hour from home, and an hour from the other.
TWO = "stop,x (km),y (km),weight (kg)\nhome,0,0,0\neast,15,0,600\nwest,-15,0,900\n"
QUICK = {"iterations": 50, "seed": 1}


@pytest.fixture(autouse=True)
def files(workplace):
    for name in ("bikes.csv", "fleet.csv"):
        shutil.copy(EXAMPLES / name, ".")
    Path("s.csv").write_text(TWO)


def with_fleet(text, **options):
    Path("f.csv").write_text(text)
    return route("s.csv", fleet="f.csv", **QUICK, **options)


def rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("vehicle,count,capacity,cost_per_hour,fixed_cost\nvan,2,1000,30,5\ncar,2,600,20,5", {}),
        ("Fleet\n\nType;Payload (t);Cost per hour (€);Fixed cost\nvan;1;30,00;5\ncar;0,6;20;5", {}),
        (
            "vehicle,count,capacity,cost per hour,driver,year\n"
            "van,,,,Ann,2019\ncar,1,600,20,Bo\nbus,0,,,",
            {"capacity": 1000, "cost_per_hour": 30, "fixed_cost": 5, "vehicles": 2},
        ),
        (
            "Name,Holds,Rate,fixed-cost,shift (h)\nvan,1000,30,5,8\ncar,600,20,5,7:30",
            {"columns": {"vehicle": "Name", "capacity": "Holds", "cost_per_hour": "Rate"}},
        ),
    ],
)
def test_a_fleet_as_people_write_it(text, options):
    plan = with_fleet(text, **options)
    found = {
        name: (one.stops[1], one.capacity, round(one.cost, 9)) for name, one in plan.routes.items()
    }
    assert found == {"van 1": ("west", 1000, 35), "car 1": ("east", 600, 25)}
    assert (round(plan.cost, 9), round(plan.time), plan.load, plan.rows) == (60, 7200, 1500, (1, 2))


@pytest.mark.parametrize(
    ("titles", "cells", "hours"),
    [
        ("speed", "60", 1),
        ("speed (mph)", str(15 / 1.609344), 4),
        ("end", "anywhere", 1.5),
        ("end", "West", 1.5),
        ("capacity,reload (min)", "900,30", 2.5),
        ("capacity,reload", "900,0:30:00", 2.5),
        ("capacity,reload", "900,0", 2),
        ("capacity,loaded speed,deliver,end", "1500,50%,yes,anywhere", 1 + 1 / 0.8),
        ("capacity,loaded speed,deliver,end", "1500,0.5,yes,anywhere", 1 + 1 / 0.8),
    ],
)
def test_each_option_may_be_a_column(titles, cells, hours):
    assert with_fleet(f"vehicle,{titles}\nvan,{cells}").time == pytest.approx(3600 * hours)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,count\nvan,1", "--column vehicle="),
        ("vehicle,count\n", "there is no vehicle"),
        ("vehicle,count\n,2", "f.csv:2: the vehicle's name is missing"),
        ("vehicle,count\nvan,1\nVan,1", "f.csv:3: 'Van' is in an earlier row"),
        ("vehicle,count\nvan,1.5", "no whole number"),
        ("vehicle,count\nvan,2\ncar,3\nTotal,5", "row of totals"),
        ("vehicle,capcity\nvan,1", "did you mean 'capacity'"),
        ("vehicle,cost per km\nvan,1", "cannot keep to the column 'cost per km'"),
        ("vehicle,Anzahl\nvan,3", "cannot keep to the column 'Anzahl'"),
        ("vehicle,depot\nvan,east", "cannot keep to the column 'depot'"),
        ("vehicle,capacity\nvan,1000\ncar,", "f.csv:3: 'car' has no capacity"),
        ("vehicle,cost_per_hour\nvan,30\ncar,", "give --cost-per-hour"),
        ("vehicle,capacity\nvan,#N/A", "unknown value"),
        ("vehicle,capacity (m3)\nvan,9", "in kg or t, not in 'm3'"),
        (
            "vehicle,capacity,loaded speed\nvan,2000,15",
            "f.csv:2: under 'loaded speed', '15' is not",
        ),
        ("vehicle,loaded speed\nvan,0.5", "need --capacity"),
        ("vehicle,waiting cost (€/h)\nvan,9", "as a factor"),
        ("vehicle,shift\nvan,8", "could be seconds, minutes or hours"),
        ("vehicle,reload\nvan,15", r"'reload \(min\)'"),
        ("vehicle,reload\nvan,0:15", "is no time"),
        ("vehicle,end\nvan,eats", "'van', its end: s.csv has no stop 'eats'; did you mean 'east'"),
        ("vehicle,deliver\nvan,yes\ncar,no", "delivery and pickup"),
    ],
)
def test_a_fleet_in_doubt_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        with_fleet(text)


def test_options_that_contradict_the_fleet_are_refused(cli):
    cli("route s.csv --fleet fleet.csv --vehicles 2").assert_refused("leave out --vehicles")
    cli("route s.csv --fleet fleet.csv -o fleet.csv").assert_refused("overwrite the input")
    cli("route s.csv --column capacity=Holds").assert_refused("add --fleet")
    with pytest.raises(InputError, match="has a speed, which is for distances"):
        route({"stop": ["a"]}, [[0]], fleet={"vehicle": ["van"], "speed": [50]})


def test_one_workbook_holds_the_stops_and_the_fleet(cli):
    sheets = {"Stops": TWO, "Summer": "vehicle,count\nbike,2", "Winter": "vehicle,count\nvan,2"}
    with xlsxwriter.Workbook("b.xlsx") as book:
        for name, text in sheets.items():
            sheet = book.add_worksheet(name)
            for number, line in enumerate(text.splitlines()):
                sheet.write_row(number, 0, line.split(","))
    command = "route b.xlsx --fleet b.xlsx --shift 1h --iterations 20 --json"
    cli(command).assert_refused('--sheet fleet="Summer"')
    assert list(cli(command, "--sheet", "fleet=Winter").json["routes"]) == ["van 1", "van 2"]


def test_goods_go_both_ways(cli):
    stops = {"stop": ["home", "a", "b"], "pickup": [None, 8, 1], "delivery": [None, None, 9]}
    times = [[0, 60, 70], [70, 0, 60], [60, 70, 0]]
    plan = route(stops, times, capacity=10, **QUICK)
    assert (plan.stops[1:3], plan.visits["load"][:3]) == (("b", "a"), [9, 1, 9])
    assert plan.load == plan.routes["1"].load == 18
    for more, cause in [
        ({"weight": [0, 1, 1]}, "keep either weight, or delivery and pickup"),
        ({"pickup": [None, None, 1]}, "'a' has no weight"),
    ]:
        with pytest.raises(InputError, match=cause):
            route(stops | more, times, capacity=10)


def test_the_table_and_the_summary_show_each_vehicle(cli):
    command = "route s.csv --vehicles 3 --capacity 900 --depart 8am --iterations 20"
    text = cli(command, "-o", "p.csv").out
    assert "vehicles     2 of 3" in text
    assert all(f"1 stop in 1:00:00, 08:00 to 09:00, load {w} of 900" in text for w in (600, 900))
    found = [(row["vehicle"], row["visit"], row["arrives"]) for row in rows("p.csv")]
    assert found == [
        (v, *one) for v in "12" for one in [("0", "08:00"), ("1", "08:30"), ("2", "09:00")]
    ]
    assert "home > east > home" in " ".join(cli(command).out.split())
    assert cli(command, "--json").json["routes"]["2"]["ends"] == "09:00"
    assert (
        "up to 900 of 900 in 2 trips"
        in cli("route s.csv --capacity 900 --reload 0 --iterations 9").out
    )


def test_a_fleet_stays_at_home_if_nothing_pays(cli):
    Path("s.csv").write_text("stop,lat,lon,value\nhome,52,5,\na,52.1,5,1\n")
    command = "route s.csv --vehicles 2 --fixed-cost 5 --iterations 20 -o p.csv -o p.geojson"
    assert "0 served, 1 left out: a" in cli(command).out
    assert rows("p.csv") == []
    assert cli(command, "--compare", "s.csv", "--json").json["compared"]["objective"] == -4


def test_a_partial_plan_lists_the_rest(cli):
    command = "route s.csv --vehicles 2 --capacity 700 --iterations 20"
    cli(command).assert_refused("'west'", "--partial")
    assert "unserved     1 required: west" in cli(command, "--partial").out
    assert "unserved: 'west'" in cli(command, "--partial", "-q", "-o", "p.csv").err
    found = cli(command, "--partial", "--json", "--compare", "p.csv")
    assert (found.status, found.json["unserved"], found.json["left_out"]) == (0, ["west"], ["west"])
    assert found.json["compared"]["unserved"] == ["west"]


def test_a_plan_that_serves_more_is_better_than_a_cheaper_one(cli):
    command = "route s.csv --vehicles 2 --partial --cost-per-hour 9 --iterations 20 --json"
    Path("east.csv").write_text("stop\neast\n")
    cli(command, "--capacity", "700", "-o", "p.csv")
    assert (
        cli(command, "--compare", "east.csv", "-o", "p.csv", "--keep-best").json["unserved"] == []
    )


def test_todays_plan_may_reload_and_be_late(cli):
    Path("s.csv").write_text(
        "stop,x (km),y (km),weight,close\nhome,0,0,0,\n"
        "east,15,0,6,9:00\nwest,-15,0,9,9:00\nnear,0,1,1,"
    )
    Path("today.csv").write_text("Driver,stop\nAnn,east\nBo,near\nAnn,home\nann,west\n")
    command = (
        "route s.csv --vehicles 2 --capacity 10 --depart 8:00 --compare today.csv --iterations 50"
    )
    cli(command).assert_refused("today.csv:5:", "--reload")
    assert "(late by 0:40:00 in Ann)" in cli(command, "--reload", "10m").out
    found = cli(command, "--reload", "10m", "--json").json
    assert (found["lateness"], found["compared"]["lateness"]) == (0, 2400)
    assert found["compared"]["routes"]["Ann"]["stops"] == ["home", "east", "home", "west", "home"]


@pytest.mark.parametrize(
    ("vehicles", "stops", "cause"),
    [
        (["van 1", "bus 1"], ["east", "west"], "the fleet has no 'bus 1'"),
        (["van 1", ""], ["east", "west"], "the vehicle is missing"),
        (["", ""], ["east", "west"], "the column vehicle is missing"),
        (["van 1", "car"], ["east", "east"], "visits 'east' twice"),
        (["van 1", "van 2"], ["east", "west"], "vehicles"),
        (["van 1", "van 1"], ["east", "west"], "capacity"),
    ],
)
def test_a_plan_of_today_that_cannot_be_driven_is_refused(vehicles, stops, cause):
    with pytest.raises(InputError, match=cause):
        with_fleet("vehicle\nvan\ncar", capacity=900, compare={"vehicle": vehicles, "stop": stops})


@pytest.mark.parametrize(
    ("values", "expected"),
    [([None] * 3, ("home", "home", "a", "home")), ([None, -1, -1], ())],
)
def test_a_plan_reads_back_that_unloads_at_once_or_is_empty(values, expected):
    stops = {"stop": ["home", "home", "a"], "weight": [0, 9, 9], "value": values}
    fleet = {"vehicle": ["van", "car"], "fixed_cost": [1, 1]}
    task = {"times": [[0, 60], [60, 0]], "fleet": fleet, "capacity": 10, "reload": 60, **QUICK}
    plan = route(stops, **task)
    assert route(stops, compare=plan, **task).compared.stops == plan.stops == expected


@pytest.mark.parametrize("partial", [False, True])
def test_a_plan_with_everything_reads_back_and_is_never_lost(partial):
    stops = pd.read_csv("bikes.csv")
    items = stops.iloc[[0, 3, 3, 5, 7]].assign(value=[2, 0.1, 9, 9, 9], weight=4)
    fleet = pd.read_csv("fleet.csv").assign(end=["anywhere", stops["stop"][7]], shift="2h")
    options = {"fleet": fleet, "deliver": True, "reload": "5m", "partial": partial, "seed": 1}
    stops = pd.concat([stops, items])
    plans = [route(stops, iterations=300, threads=count, **options) for count in (1, 3)]
    good = plans[0]
    assert good.visits == plans[1].visits
    assert good.rows == tuple(sorted(row for one in good.routes.values() for row in one.rows))
    again = route(stops, compare=good, iterations=1, **options)
    assert again.compared.visits == good.visits
    assert again.objective >= good.objective


@pytest.mark.parametrize("name", ["p.csv", "p.geojson"])
def test_a_better_plan_of_the_fleet_is_recognised_and_stays(cli, name):
    good = cli(f"{BIKES} --iterations 500 --json -o {name}").json
    Path(name).rename(moved := f"moved-{name}")
    shown = cli(f"{BIKES} --iterations 1 --json --keep-best -o {moved}")
    assert "which stays" in shown.err
    assert shown.json["routes"] == good["routes"]
    assert "held something else" in cli(f"{BIKES} --iterations 50 --depart 7:00 -o {moved}").err


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_writes_the_best_plan_of_the_fleet(spawn, wait_until):
    process = spawn(f"{BIKES} -t 600 -o p.csv --json")
    wait_until(Path("p.csv").exists)
    process.send_signal(signal.SIGINT)
    found = json.loads(process.communicate(timeout=60)[0])
    assert (found["stop_reason"], found["left_out"], found["lateness"]) == ("signal", [], 0)
    assert [row["stop"] for row in rows("p.csv")] == found["stops"]


@pytest.mark.parametrize("title", ["Pickups", "returns (kg)"])
def test_goods_of_the_other_way_are_not_passed_over(title):
    stops = {"stop": ["home", "a"], "x": [0, 900], "y": [0, 0], "delivery": [0, 5], title: [0, 20]}
    with pytest.raises(InputError, match="seems to hold goods; add --column pickup="):
        route(stops, capacity=20, **QUICK)
    plan = route(stops, capacity=20, columns={"pickup": title}, **QUICK)
    assert plan.visits["load"] == [5, 20, 20]


def test_a_small_bare_time_to_reload_is_in_doubt(cli):
    task = "route s.csv --capacity 900 --depart 8:00 --iterations 50 --reload"
    assert "write 15m or 15s" in cli(f"{task} 15").err
    assert "--reload: '0:15' is no time" in cli(f"{task} 0:15").err
    assert "2:00:15" in cli(f"{task} 15s").out


def test_the_summary_makes_up_no_capacity(cli):
    assert "load 600:" in cli("route s.csv --vehicles 2 --shift 1h --iterations 50").out
