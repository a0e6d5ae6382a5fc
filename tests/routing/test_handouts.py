"""The plan as a workbook and as a page."""

import csv
import functools
import html
import http.server
import json
import re
import shutil
import subprocess
import threading
from pathlib import Path

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

import ttpsolve
from ttpsolve._routing.plan_workbook import _sheet_name

LEAFLET = Path("/usr/share/javascript/leaflet")
QUICK = {"iterations": 20, "seed": 1}
TEXTS = [
    "=1+1",
    "007",
    "https://example.org/a",
    "{=SUM(A1)}",
    "<r><t>x</r>",
    "_x0041_",
    '<img src=x onerror="ran=1">',
    "</script><script>ran=1</script>",
    "`${ran=1}` \\",
    "{{ 7*7 }} {% x",
    "Zoë's 東京 &amp;",
]

#: Appended to a page, it reports what the browser shows at first, and for the last list alone.
PROBE = """<script>
const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
const look = () => ({
  pins: all(".pin", pin => {
    pin.dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));
    const label = all(".leaflet-tooltip", one => one.textContent).at(-1);
    const box = pin.getBoundingClientRect();
    const isSeen = document.elementFromPoint(box.x + 13, box.y + 13)?.matches(".pin") ?? false;
    return {sign: pin.textContent, label, colour: pin.style.background, x: box.x, isSeen};
  }),
  lines: all("#map path[stroke]", line => line.getAttribute("stroke")),
  lists: all("section", list => list.checkVisibility() && list.querySelector("h2").textContent),
});
addEventListener("load", () => {
  const first = look();
  location.hash = all("section", list => list.id).at(-1);
  dispatchEvent(new Event("hashchange"));
  const cells = row => [...row.querySelectorAll("[data-title]")].map(cell => cell.textContent);
  const rows = all("tbody", cells);
  const found = {...first, chosen: look(), rows, ran: window.ran ?? 0};
  document.body.textContent = JSON.stringify(found);
});
</script>"""


def write_csv(path, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


def sheets(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


@pytest.fixture(autouse=True)
def stops(workplace):
    rows = [[text, 52.01, 5 + place / 100, 1, "", text] for place, text in enumerate(TEXTS)]
    header = ["stop", "lat", "lon", "weight", "value", TEXTS[6]]
    write_csv("texts.csv", [header, ["yard", 52, 5], *rows, ["far", 52.1, 5, 99, 1, "=A1"]])


@pytest.fixture
def browse(monkeypatch):
    """Opens plan.html from the disk. Leaflet and the tiles come from a local server."""
    if not (shutil.which("chromium") and LEAFLET.exists()):
        pytest.skip("needs Debian's chromium and libjs-leaflet")
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *words):
            asked.append(self.path)

    handler = functools.partial(Handler, directory=LEAFLET)
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
    threading.Thread(target=server.serve_forever, args=[0.01]).start()
    address = f"http://127.0.0.1:{server.server_port}"
    monkeypatch.setenv("TTPSOLVE_TILES", address + "/tiles/{z}/{x}/{y}.png")

    def open_page(online=True):
        page = Path("plan.html").read_text("utf-8")
        page = re.sub(r"https://[^\"]*/leaflet@[^/]*/dist", address + "/gone" * (not online), page)
        Path("probed.html").write_text(page + PROBE, "utf-8")
        command = [
            *("chromium", "--headless", "--no-sandbox", "--disable-gpu", "--no-proxy-server"),
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            f"--user-data-dir={Path('profile').resolve()}",
            *("--window-size=1400,900", "--dump-dom", Path("probed.html").resolve().as_uri()),
        ]
        dom = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()
        return json.loads(html.unescape(re.search(r"<body.*?>(.*)</body>", dom)[1])), asked

    yield open_page
    server.shutdown()
    server.server_close()


def test_a_workbook_holds_the_visits_and_text_stays_text(cli):
    found = cli("route texts.csv --capacity 20 --json -o plan.xlsx").json
    driver, left_out = sheets("plan.xlsx").values()
    title, summary, header, *rows = driver
    assert (title[0], summary[0][:8]) == ("Vehicle 1", "11 stops")
    assert header == ["visit", "stop", "arrives", "weight", "load", TEXTS[6], ""]
    assert [row[:2] for row in rows] == [list(one) for one in enumerate(found["stops"])]
    assert sorted(row[5] for row in rows[1:-1]) == sorted(TEXTS)
    assert left_out[3:] == [["far", "optional", 99, 1, "=A1", "navigate"]]

    sheet = openpyxl.load_workbook("plan.xlsx").active
    cells = [cell for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert {cell.value for cell in cells if cell.hyperlink} == {"navigate"}
    assert sheet["G4"].hyperlink.target.endswith("destination=52.000000%2C5.000000")
    assert (sheet.print_title_rows, sheet.print_area) == ("$1:$3", "'Vehicle 1'!$A$1:$F$16")
    assert sheet.sheet_properties.pageSetUpPr.fitToPage


def test_a_fleets_workbook_has_a_sheet_for_each_driver_with_clock_times(cli):
    Path("s.csv").write_text(
        "stop,x,y,weight,open,close\nyard,0,0,,8:00,\n"
        "mill,5000,0,1,,8:10\nfarm,5000,5000,1,9:00,\nshop,-5000,0,3,,8:10\nquarry,0,900,9,,9:00\n"
    )
    Path("f.csv").write_text("vehicle,capacity\na/b,2\nA:B,3\n")
    cli("route s.csv --fleet f.csv --partial --iterations 20 --seed 1 -o plan.xlsx")
    book = {rows[0][0]: (name, rows[2:]) for name, rows in sheets("plan.xlsx").items()}
    assert sorted(name.lower() for name, _ in book.values()) == ["a_b 1", "a_b 1 (2)", "left out"]
    assert book["a/b 1"][1] == [
        ["visit", "stop", "arrives", "departs", "wait", "earliest", "latest", "weight", "load"],
        [0, "yard", "08:00", "08:00", "", "08:00", "", 0, 0],
        [1, "mill", "08:10", "08:10", "", "", "08:10", 1, 1],
        [2, "farm", "08:20", "09:00", "0:40:00", "09:00", "", 1, 2],
        [3, "yard", "09:14", "09:14", "", "08:00", "", 0, 2],
    ]
    assert book["Left out"][1][1:] == [["quarry", "required, but did not fit", "", "09:00", 9]]


def test_an_item_that_is_left_out_at_a_served_stop_is_listed(cli):
    Path("s.csv").write_text("stop,x,y,weight,value\nyard,0,0\nmill,900,0,1,5\nmill,,,7,2\n")
    cli("route s.csv --capacity 3 -o plan.xlsx")
    assert sheets("plan.xlsx")["Left out"][3:] == [["mill", "optional", 7, 2]]


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("'a/b\\c[d]:*?\n'", "_a_b_c_d______"),
        ("VAN 1", "VAN 1 (3)"),
        ("a refrigerated lorry with a tail lift 12", "a refrigerated lorry with…ft 12"),
        ("🚲" * 20 + " 7", "🚲" * 11 + "…🚲🚲🚲 7"),
    ],
)
def test_a_sheet_gets_a_name_that_excel_accepts(title, name):
    assert _sheet_name(title, {"van 1", "van 1 (2)"}) == name


@pytest.mark.parametrize("name", ["plan.xlsx", "plan.html"])
def test_a_users_file_is_kept_and_our_own_is_replaced(cli, name):
    Path(name).write_bytes(b"mine")
    for _ in range(2):
        assert cli(f"route texts.csv --capacity 20 -o {name}").status == 0
    assert [path.read_bytes() for path in Path().glob("*.kept-*")] == [b"mine"]
    Path(name).write_bytes(edited := Path(name).read_bytes() + b" ")
    cli(f"route texts.csv --capacity 20 -o {name}")
    assert {path.read_bytes() for path in Path().glob("*.kept-*")} == {b"mine", edited}


def test_the_workbook_of_the_stops_is_no_output(cli):
    shutil.copy(Path(__file__).with_name("faults") / "square.xlsx", ".")
    cli("route square.xlsx -o ./square.xlsx").assert_refused("would overwrite the input")


@pytest.mark.parametrize("name", ["plan.xlsx", "plan.html"])
def test_slow_imports_leave_time_for_the_search(cli, monkeypatch, name):
    monkeypatch.setattr("ttpsolve._solving.clock.Clock.elapsed", lambda clock: 1000.0)
    task = f"route texts.csv --capacity 6 --vehicles 2 -t 100 --iterations 5 --json -o {name}"
    assert cli(task).json["stop_reason"] == "iterations"


def test_a_missing_extra_is_named_before_the_search(cli, monkeypatch):
    monkeypatch.setattr("ttpsolve._package.extras.is_installed", lambda extra: False)
    for name in ("plan.xlsx", "plan.html"):
        cli(f"route texts.csv -t 600 -o {name}").assert_refused("ttpsolve[route]")


def test_the_page_loads_leaflet_and_tiles_and_nothing_else(cli):
    cli("route texts.csv -o plan.html")
    page = Path("plan.html").read_text("utf-8")
    loaded = re.findall(r'<(?:script|link)[^>]*"https://[^"]*/(.*?)"', page)
    assert loaded == ["leaflet.js", "leaflet.css"]
    assert "https://tile.openstreetmap.de/{z}/{x}/{y}.png" in page
    assert "destination=52.010000%2C5.020000" in page


@pytest.mark.parametrize(
    ("table", "note", "pins"),
    [
        ("stop,x,y\nyard,0,0\nmill,3000,0\n", "lists but no map", 0),
        ("stop\nyard\nmill\n", "lists but no map", 0),
        ("stop,lat,lon\nyard,52,5\nmill,,\n", "map lacks 'mill'", 2),
    ],
)
def test_a_page_without_degrees_still_has_its_lists(cli, table, note, pins):
    Path("s.csv").write_text(table)
    Path("t.csv").write_text("0,300\n300,0\n")
    assert note in cli("route s.csv --times t.csv -o plan.html").err
    page = Path("plan.html").read_text("utf-8")
    assert re.findall(r'"stop">(\w+)<', page) == ["yard", "mill", "yard"]
    assert (page.count(">navigate<"), "https://" in page) == (pins, bool(pins))


@pytest.mark.filterwarnings("ignore:.*only copied")
def test_in_a_browser_the_map_shows_each_vehicle_and_text_stays_text(browse):
    kinds = [[text, 4] for text in TEXTS[7:10]]
    write_csv("fleet.csv", [["vehicle", "capacity"], *kinds])
    plan = ttpsolve.route(
        "texts.csv", fleet="fleet.csv", depart="8:00", **QUICK, output="plan.html"
    )
    shown, asked = browse()
    columns = (plan.visits[title] for title in ("visit", "stop", "vehicle", "arrives"))
    expected = [
        ("★", "yard") if about[0] == "yard" else (str(visit), " · ".join(about))
        for visit, *about in zip(*columns, strict=True)
    ]
    *pins, far = shown["pins"]
    assert [(pin["sign"], pin["label"]) for pin in pins] == expected
    assert far["label"] == "far · Left out"
    assert all(pin["isSeen"] for pin in shown["pins"])
    assert len(set(shown["lines"])) == len({pin["colour"] for pin in pins}) - 1 == 3
    assert [row[1] for row in shown["rows"][:-1]] == list(plan.stops)
    assert sorted(row[-1] for row in shown["rows"] if row[1] in TEXTS) == sorted(TEXTS)
    assert shown["lists"] == [*plan.routes, "Left out"]
    assert not shown["ran"]
    assert any(path.startswith("/tiles/") for path in asked)
    chosen = shown["chosen"]
    assert (chosen["lists"], len(chosen["pins"])) == ([False] * 3 + ["Left out"], 1)


def test_in_a_browser_pins_lie_side_by_side_at_one_place_and_across_180_degrees(cli, browse):
    rows = "yard,-17,179.99\nflat 1,-17,-179.99\nflat 2,-17,-179.99\n"
    Path("s.csv").write_text(f"stop,lat,lon\n{rows}")
    cli("route s.csv -o plan.html")
    yard, first, second, _ = (pin["x"] for pin in browse()[0]["pins"])
    assert yard + 200 < first == second - 22


def test_in_a_browser_the_lists_work_without_the_internet(cli, browse):
    cli("route texts.csv --capacity 20 -o plan.html")
    shown, _ = browse(online=False)
    assert (shown["lists"], shown["pins"]) == (["Vehicle 1", "Left out"], [])
    assert shown["chosen"]["lists"] == [False, "Left out"]
