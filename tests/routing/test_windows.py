"""Time windows as people type them."""

import datetime
from pathlib import Path

import pandas as pd
import pytest
import xlsxwriter

from ttpsolve import InputError, route

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

TIMES = [[0, 600], [600, 0]]


def planned(rows, titles="earliest;latest", **options):
    """The start and one stop, ten minutes apart. `rows` holds their windows, divided by a bar."""
    named = (
        f"{name};{row}" for name, row in zip(["home", "a", "a"], rows.split("|"), strict=False)
    )
    Path("s.csv").write_text("\n".join([f"stop;{titles}", *named]))
    return route("s.csv", TIMES, unit="s", iterations=5, seed=1, **options).visits


def window(visits):
    return visits["earliest"][1], visits["latest"][1]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("8:30;17:00", ("08:30", "17:00")),
        ("08:30:00;17:00:00", ("08:30", "17:00")),
        ("8.30am;5 PM", ("08:30", "17:00")),
        ("8:30 a.m.;noon", ("08:30", "12:00")),
        ("12:15pm;12:45:00 PM", ("12:15", "12:45")),
        ("8h30;17h", ("08:30", "17:00")),
        ("8.30 Uhr;17 Uhr", ("08:30", "17:00")),
        ("2025-03-04T08:30:00;2025-03-04 17:00", ("08:30", "17:00")),
        ("3/4/2025 8:30 AM;3/4/2025 5:00 PM", ("08:30", "17:00")),
        (";9:00", (None, "09:00")),
        ("9:00;any", ("09:00", None)),
        ("9:00;-", ("09:00", None)),
        ("All day;", (None, None)),
        ("9:00;24:00", ("09:00", "00:00 +1d")),
        ("9:00;00:00", ("09:00", "00:00 +1d")),
        ("9:00;2am", ("09:00", "02:00 +1d")),
        ("9:00;26:00", ("09:00", "02:00 +1d")),
        ("17:00;02:00", ("17:00", "02:00 +1d")),
        ("00:00;23:59", (None, None)),
        ("22:00;09:00", (None, "09:00")),
        (";|9:00;10:00", ("09:00", "10:00")),
        ("9:00;10:00|9am;10:00:00", ("09:00", "10:00")),
    ],
)
def test_clock_times(cells, expected):
    assert window(planned(f"8:00;18:00|{cells}")) == expected


@pytest.mark.parametrize(
    ("rows", "depart", "arrives"),
    [
        ("8:00;18:00|;", None, "08:10"),
        ("8:00;18:00|;", "9am", "09:10"),
        ("8:00;18:00|11:00;12:00", None, "11:00"),
        (";|11:00;12:00", None, "11:00"),
        (";|;", datetime.time(7, 5), "07:15"),
        ("22:00;06:00|01:00;02:00", None, "01:00 +1d"),
        ("22:00;06:00|;23:00", None, "22:10"),
        ("22:00;06:00|01:00;02:00", "01:30", "01:40"),
        (";|01:00;02:00", "22:00", "01:00 +1d"),
        (";|5:00;", "4:00", "05:00"),
    ],
)
def test_the_working_day(rows, depart, arrives):
    visits = planned(rows, depart=depart)
    assert visits["arrives"][1] == visits["departs"][1] == arrives


@pytest.mark.parametrize(
    ("titles", "rows"),
    [
        ("open (s);close (s)", "28800;|30600;36000"),
        ("Opens [minutes];Closes [minutes]", "480;|510;600"),
        ("open\uff08min\uff09;close\uff08min\uff09", "480;|510;600"),
        ("earliest (h);latest (h)", "8;|8,5;10:00"),
        ("Earliest (hh:mm);Latest (hh:mm)", "8:00;|8:30;10:00"),
    ],
)
def test_a_title_gives_numbers_their_unit(titles, rows):
    visits = planned(rows, titles)
    assert (window(visits), visits["arrival"][1]) == (("08:30", "10:00"), 30600)


def test_numbers_that_count_from_zero_are_no_clock():
    visits = planned(";|20;30", "from;to", columns={"earliest (min)": "from", "latest (min)": "to"})
    assert (window(visits), visits["arrival"]) == ((1200, 1800), [600, 1200, 1800])
    assert "arrives" not in visits


@pytest.mark.parametrize("style", ["h:mm", "h:mm AM/PM", "[h]:mm:ss"])
@pytest.mark.parametrize(
    ("closes", "shown"), [(0.5, "12:00"), (1, "00:00 +1d"), (1.125, "03:00 +1d")]
)
def test_time_cells_of_a_workbook(style, closes, shown):
    with xlsxwriter.Workbook("s.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(
            [["stop", "open", "close"], ["home"], ["a", 0.3541666, closes]]
        ):
            sheet.write_row(number, 0, row, book.add_format({"num_format": style}))
    assert window(route("s.xlsx", TIMES, iterations=5).visits) == ("08:30", shown)


@pytest.mark.parametrize(
    "opens", [datetime.time(8, 30), pd.Timedelta("8.5h"), pd.Timestamp("2025-03-04 08:30")]
)
def test_times_of_python(opens):
    stops = pd.DataFrame({"stop": ["home", "a"], "earliest": [None, opens]})
    assert window(route(stops, TIMES, iterations=5).visits) == ("08:30", None)


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ("8:00;|8.30;9.30", {}, "s.csv:3: under 'earliest', '8.30' could be a time of day or a"),
        ("8:00;|9;17", {}, r"'earliest \(min\)'"),
        ("8:00;|0830;1700", {}, "could be a time of day or a number"),
        ("8;|8.30;9.45", {"titles": "open (h);close (h)"}, "could be hours and minutes"),
        ("480;|8:30;", {"titles": "open (min);close"}, "'8:30' is not a number"),
        ("0;|-5;", {"titles": "open (min);close"}, "out of range"),
        ("0;|50;20", {"titles": "open (min);close (min)"}, "closes at 20, but its window begins"),
        ("8:00;|closed;", {}, "'closed' is no time of day"),
        ("8:00;|9:00;#N/A", {}, "'#N/A' is no time of day"),
        ("8:00;|8:75;", {}, "no time of day"),
        ("8:00;|13pm;", {}, "no time of day"),
        ("8:00;|9:00;5:00", {}, "closes at 5:00, but its window begins at 09:00; write the aft"),
        ("8:00;|14:00;12:00", {}, "closes at 12:00"),
        ("8:00;|2:00;", {}, "write 2:00pm for the afternoon"),
        ("8:00;12:00|;", {"depart": "13:00"}, "'home' closes at 12:00"),
        ("8:00;|9:00;10:00|14:00;15:00", {}, "s.csv:4: 'a' has another window in line 3"),
        (";|2025-03-04 9:00;2025-03-05 9:00", {}, "plan one day at a time"),
        (";|;10:00", {}, "--depart 8:00"),
        (";|1:00;3:00", {}, "--depart 8:00"),
        (";|;", {"depart": 8}, "--depart: '8' could be"),
        (";|8:00-9:00;", {"titles": "Time window;note"}, "two columns, earliest and latest"),
        (";|8:00;9:00", {"titles": "From;To"}, "'From' seems to hold time windows"),
        (";|8:00;9:00", {"titles": "tw_start;tw_end"}, "'tw_start' seems to hold"),
        ("8:00;|8:00;9 AM", {"titles": "open;until"}, "'until' seems to hold"),
        (";|9:00;", {"titles": "Deadline;note", "depart": "8:00"}, "'Deadline' seems to hold"),
        (";|30;60", {"titles": "open (min);close (min)", "depart": "8:00"}, "from midnight"),
    ],
)
def test_a_window_in_doubt_is_refused(rows, options, cause):
    with pytest.raises(InputError, match=cause):
        planned(rows, **options)


@pytest.mark.parametrize(
    ("columns", "leg", "cause"),
    [
        ({"latest (min)": [480, 90]}, 45, "--unit s or --unit min"),
        ({"earliest": ["8:00", None]}, 12, "--unit s or --unit min"),
        ({"earliest": ["8:00", None], "service": [0, 10]}, 600, "seconds or in minutes"),
    ],
)
def test_windows_put_bare_seconds_in_doubt(columns, leg, cause):
    with pytest.raises(InputError, match=cause):
        route({"stop": ["home", "a"], **columns}, [[0, leg], [leg, 0]])
