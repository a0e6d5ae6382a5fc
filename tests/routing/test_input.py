"""Stops and matrices as people save them."""

import datetime
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xlsxwriter

from ttpsolve import InputError, route

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

STOPS = "stop,weight\nhome,0\na,1.5\nb,2\n"
TIMES = [[0, 1000.5, 90], [None, 0, 20], [30, 4000, 0]]
BARE = "0,1000.5,90\n,0,20\n30,4000,0\n"
ARRIVALS = [0, 1000.5, 1020.5, 1050.5]


def arrivals(stops=STOPS, times=BARE, **options):
    for name, content in (("stops.csv", stops), ("times", times)):
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return route("stops.csv", "times", **options).visits["arrival"]


@pytest.mark.parametrize(
    "times",
    [
        BARE,
        BARE.replace("\n", "\r"),
        BARE.replace("\n", ",\r\n").encode("utf-16"),
        "\ufeffTravel times,,\n,,\n" + BARE + ",,\n\n",
        "9999 1000.5  90\nNA -1 20\n30 4000 9999",
        "-;1.000,5;90\ninf;x;20\n30;4.000;\n",
        '0,"1,000.5",90\nnull,0,20\n30,"4,000",0',
        ",home,a,b\nhome,0,1000.5,90\na,,0,20\nb,30,4000,0\n",
        "from/to\tb\thome\ta\na\t20\t\t0\nb\t0\t30\t4000\nhome\t90\t0\t1000.5\n",
        '"home" "a" "b"\n"home" 0 1000.5 90\n"a" NA 0 20\n"b" 30 4000 0\n',
        "B,A,Home\n0,4000,30\n20,0,\n90,1000.5,0\n",
        "home,0,1000.5,90\na,,0,20\nb,30,4000,0\n",
        "0,1,2\n" + BARE,
        ",0,1,2\n0,0,1000.5,90\n1,,0,20\n2,30,4000,0\n",
        '"","V1","V2","V3"\n"1",0,1000.5,90\n"2",NA,0,20\n"3",30,4000,0\n',
        json.dumps(TIMES),
        "Driving times in seconds\n" + BARE,
        json.dumps({"code": "Ok", "distances": [[1] * 3] * 3, "durations": TIMES}, indent=1),
    ],
)
def test_spellings_of_one_matrix(times):
    assert arrivals(times=times) == ARRIVALS


def test_stops_that_go_by_numbers_are_matched_by_them():
    assert arrivals("id\n2\n0\n1\n", ",0,1,2\n0,0,20,\n1,4000,0,30\n2,1000.5,90,0\n") == ARRIVALS
    assert arrivals("id\n0\n1\n2\n", "0,1,2\n5,0,1\n1,9,0\n") == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("unit", "speed", "factor"), [("min", None, 60), ("m", 36, 0.1), ("km", None, 120)]
)
def test_units(unit, speed, factor):
    assert arrivals(unit=unit, speed=speed) == pytest.approx(factor * np.array(ARRIVALS))


@pytest.mark.parametrize(
    "stops",
    [
        "Round of Monday;;\n\nName;Demand;Service (min)\nhome;;\n;;\na;1,5;1\nb;2;0,5\n",
        "ID\tKG\tservice_time\r\nhome\t\t\r\na\t1.5\t60\r\nb\t2\t30".encode("utf-16"),
        "stop,weight (kg),service\nhome\na,1,45\nb,2,30\na,0.5,15\n",
    ],
)
def test_spellings_of_one_table(stops):
    assert arrivals(stops) == [0, 1000.5, 1080.5, 1140.5]
    assert route("stops.csv", TIMES).visits["load"] == [0, 1.5, 3.5, 3.5]


def test_degrees_tell_the_decimal_mark():
    Path("s.csv").write_text("stop;lat;lon;weight\nhome;52,123;4,567;0\na;52,124;4,568;1,250\n")
    assert route("s.csv").load == 1.25


def test_data_frames_and_arrays():
    stops = pd.DataFrame({"name": ["home", "a", "b"], "weight": pd.array([None, 1, 2], "Int64")})
    frame = pd.DataFrame(TIMES, stops["name"], stops["name"])
    masked = np.ma.masked_invalid(frame.to_numpy())
    for times in (frame.iloc[::-1, [1, 0, 2]], frame.reset_index(drop=True), masked):
        for table in (stops, stops.set_index("name")):
            assert route(table, times).visits["arrival"] == ARRIVALS
    assert np.isnan(frame.iloc[1, 0])


def reply(**fields):
    return json.dumps({"code": "Ok", "durations": TIMES, **fields})


@pytest.mark.parametrize(
    ("stops", "times", "options", "cause"),
    [
        (STOPS, "0,1\n1,0", "", "the matrix is 2 by 2, but stops.csv has 3 stops"),
        (STOPS, "0,1,2\n1,0\n1,2,0", "", "times:2: this row has 2 numbers"),
        (STOPS, "home,a,c\n" + BARE, "", "no row for the stop 'b'; it has 'c'"),
        (STOPS, BARE.replace("20", "-20"), "", "times:2: the leg from 'a' to 'b' is -20"),
        (STOPS, BARE.replace("20", "2o"), "", "times:2: '2o' is not a number"),
        (STOPS, BARE.replace("0,1000.5", "0,1000.5x"), "", "times:1: '1000.5x' is not a number"),
        (STOPS, "0;1.200;1\n1;0;1\n1;1;0", "", "decimal mark or a thousands separator"),
        (STOPS, "0,1,\n1,0,\n1,1,0", "", "stops.csv:4: 'b' must be visited, but cannot be reached"),
        (STOPS, "0,1,1\n1,0,1\n,,\n", "", "'b' must be visited, but has no way to the end"),
        (STOPS, "0,1,1\n1,0,\n1,,0", "", "visits each required stop once"),
        (STOPS, "", "", "the file is empty"),
        (STOPS, '{"code": "TooBig", "message": "Too many"}', "", "OSRM answered TooBig: Too many"),
        (STOPS, reply(durations=TIMES[:2]), "", "not 2 by 3; ask OSRM without sources"),
        (STOPS, reply()[:-9], "", "no valid JSON"),
        (STOPS, reply(), "--unit min", "its own unit is 's'"),
        (STOPS, BARE, "--speed 20", "a speed is for distances"),
        (STOPS, BARE, "--capacity 3", "weigh 3.5, which is above the capacity of 3"),
        (STOPS, BARE, "--shift 10m", "takes 1050.5 s (17 min), which is above the shift"),
        (STOPS, BARE, "--capacity 9 --loaded-speed 20", "must be from 0.001 to 1, not 20"),
        (STOPS, BARE, "--end hom", "did you mean 'home'?"),
        (STOPS, BARE, "-o map.geojson", "GeoJSON needs the columns lat and lon"),
        (STOPS, BARE, "-o plan.ods", "must end in .csv"),
        (STOPS, BARE, "-o stops.csv", "overwrite the input"),
        ("stop,lat,lon\nhome,1,1\na,91,1\nb,1,1", BARE, "", "stops.csv:3: the latitude must be"),
        ("stop,lat\nhome,1", BARE, "", "no column lon"),
        ("stop,x,y\nhome,1,1\na,1,1\na,2,1", BARE, "", "stops.csv:4: 'a' lies elsewhere"),
        ("stop,weight\nhome,0\na,-1", BARE, "", "stops.csv:3: the weight must be from 0"),
        ("stop,weight\nhome,0\n,1", BARE, "", "stops.csv:3: the stop's name is missing"),
        ("stop,kg,demand\nhome,0,0", BARE, "", "could be 'demand' or 'kg'"),
        ("place,kg\nhome,0", BARE, "", "expected a header with the column stop"),
        ("stop,kg\nhome,0\na,1\nb,2\nTotal,3", BARE, "", "stops.csv:5: this is a row of totals"),
        ("stop,kg\nhome,0\na,1\nb,2\n,3", BARE, "", "stops.csv:5: this is a row of totals"),
        ("stop,weight\n,kg\nhome,0\na,1\nb,2", BARE, "", "stops.csv:2: this is a row of units"),
        ("stop,kg\nhome,0\na,\nb,2", BARE, "--capacity 9", "stops.csv:3: 'a' has no weight"),
        ("stop,kg\nhome,0\na,0\nb,0", BARE, "--capacity 9", "every weight is 0"),
        ("stop,value\nhome,\na,-\nb,2", BARE, "", "stops.csv:3: under 'value', '-' could mean"),
        ("stop,value\nhome,\na,#N/A\nb,2", BARE, "", "'#N/A' is an unknown value"),
        ('stop,kg,note\nhome,0,"a\na,1,b\nb,2,5"', BARE, "", "stops.csv:2: a quote that opens"),
        (STOPS, BARE, "--column stop=Kunde", "found 'stop', 'weight', but the stop is read from"),
        (STOPS, BARE, "--column value=Price", "there is no column 'Price'"),
        (STOPS, BARE, "--column wieght=weight", "did you mean 'weight'"),
        (STOPS, BARE, "--start hom", "did you mean 'home'?"),
        (STOPS, BARE, "--sheet Monday", "this is no workbook"),
        (STOPS, BARE, "--save-times stops.csv", "overwrite the input"),
        (STOPS, BARE.replace("20", "#N/A"), "", "times:2: '#N/A' is an unknown value"),
        (STOPS, BARE.replace("20", "-"), "", "times:2: '-' could mean 0 or none"),
        (STOPS, "Time (min)\n" + BARE, "--unit h", "its own unit is 'min'"),
        pytest.param(STOPS, ("1," * 200_000 + "\n") * 3, "", "more columns", id="wide matrix"),
        pytest.param("stop" + ",a" * 100_000, BARE, "", "more than 1,000 columns", id="wide stops"),
        ("stop\n", BARE, "", "there is no stop"),
        pytest.param("stop\n" + "\n".join(map(str, range(5001))), BARE, "", "5,000", id="stops"),
        pytest.param("stop\n" + "a\n" * 50_001, BARE, "", "50,000", id="rows"),
    ],
)
def test_bad_input_gets_one_line_and_no_plan(cli, stops, times, options, cause):
    Path("stops.csv").write_text(stops)
    Path("times").write_text(times)
    cli(f"route stops.csv --times times -q -o plan.csv {options}").assert_refused(cause)
    assert not Path("plan.csv").exists()


def test_nothing_is_dropped_silently(cli):
    Path("s.csv").write_text("stop,x,y,wieght,gate,service\nhome,0,0,0,1,60\na,1,1,5,2,\n")
    notes = cli("route s.csv -q").err
    assert "not used: 'wieght' (did you mean 'weight'?), 'gate'" in notes
    assert "s.csv:2: this row is the start, so its service is not used" in notes


def test_a_reply_for_other_places_is_refused():
    stops = {"stop": ["home", "a", "b"], "lat": [52, 52.01, 52.02], "lon": [5, 5, 5]}
    swapped = [{"location": [lat, 5]} for lat in stops["lat"]]
    with pytest.raises(InputError, match="with the longitude first"):
        route(stops, {"durations": TIMES, "sources": swapped})


def test_openrouteservice_says_its_unit():
    reply = {"distances": [[0, 1], [2, 0]], "metadata": {"query": {"units": "km"}}}
    plan = route({"stop": ["a", "b"]}, reply)
    assert (plan.time, plan.kilometres) == pytest.approx((360, 3))


@pytest.mark.parametrize(
    "times",
    [
        "0\n300,0\n500,400,0",
        "0,300,500\n,0,400\n,,0",
        "0,0,0\n300,0,0\n500,400,0",
        ",home,a,b\nhome,,,\na,300,,\nb,500,400,",
        "minutes,home,a,b\nhome,0,5,8.333333\na,5,0,6.666667\nb,8.333333,6.666667,0",
        "0:00:00,0:05:00,0:08:20\n0:05:00,0:00:00,0:06:40\n0:08:20,0:06:40,0:00:00",
    ],
)
def test_spellings_of_a_symmetric_matrix(times):
    assert arrivals(times=times, end="b") == [0, 300, 700]


def test_the_start_may_be_any_row_and_a_bare_matrix_follows_the_table():
    stops = "Kunde;Menge;Dauer\na;1,5;1\nb; - ;0:00:30\nhome;0;0\n"
    columns = {"stop": "Kunde", "weight": "menge", "service (min)": "Dauer"}
    found = arrivals(stops, "0,20,\n4000,0,30\n1000.5,90,0", columns=columns, start="Home")
    assert found == [0, 1000.5, 1080.5, 1140.5]
    assert route("stops.csv", np.ones((3, 3)), columns=columns, start="home").rows == (0, 1)


@pytest.mark.parametrize("title", ["x (km)", "X_KM", "x [kilometres]", "x in km"])
def test_a_unit_in_a_title_counts(title):
    assert route({"stop": ["a", "b"], title: [0, 3], "y": [0, 4]}).time == 1200


def test_a_petrol_station_may_be_called_total():
    stops = {"stop": ["a", "b", "c", "Total"], "x": [0, 1, 2, 3], "y": [0] * 4, "kg": [0, 1, 2, 5]}
    assert route(stops).load == 8


def workbook(**sheets):
    with xlsxwriter.Workbook("book.xlsx") as book:
        clock = book.add_format({"num_format": "h:mm"})
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for row, cells in enumerate(rows, 1):
                for column, cell in enumerate(cells, 1):
                    if cell == "#N/A":
                        sheet.write_formula(row, column, "=NA()", None, cell)
                    else:
                        sheet.write(
                            row, column, cell, clock if isinstance(cell, datetime.time) else None
                        )
    return "book.xlsx"


MONDAY = [
    ["Round of Monday"],
    [],
    ["Customer Name", "Weight (kg)", "Service"],
    ["home"],
    ["a", 1.5, datetime.time(0, 1)],
    ["b", 2, 30],
]


def test_one_workbook_holds_the_stops_and_the_matrix():
    book = workbook(Notes=[["Made by the office"]], Monday=MONDAY, Times=TIMES)
    assert route(book, book).visits["arrival"] == [0, 1000.5, 1080.5, 1140.5]


def test_a_choice_of_sheets_is_left_to_the_user(cli):
    book = workbook(Monday=MONDAY[:-1], Tuesday=MONDAY, Bike=np.ones((3, 3)), Van=TIMES)
    task = f"route {book} --times {book} --json"
    cli(task).assert_refused("'Monday', 'Tuesday' could each be meant", '--sheet "Monday"')
    cli(f"{task} --sheet Friday").assert_refused("no sheet 'Friday'; it has 'Monday'")
    cli(f"{task} --sheet Tuesday").assert_refused("'Bike', 'Van' could", "--sheet times=")
    assert cli(f"{task} --sheet tuesday --sheet times=Van").json["time"] == 1140.5


def test_a_failed_lookup_in_a_workbook_is_no_zero():
    with pytest.raises(InputError, match=r"book.xlsx:7: under 'Service', '#N/A' is an unknown"):
        route(workbook(Monday=[*MONDAY[:-1], ["b", 2, "#N/A"]]), TIMES)


def test_a_damaged_workbook_is_refused():
    Path("cut.xlsx").write_bytes(Path(workbook(Monday=MONDAY)).read_bytes()[:900])
    with pytest.raises(InputError, match=r"no \.xlsx workbook"):
        route("cut.xlsx")
