"""--osrm against a real OSRM server on a grid of streets, and against servers that fail."""

import contextlib
import http.server
import json
import os
import socket
import subprocess
import threading
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from ttpsolve import route
from ttpsolve._routing import osrm

OSRM = Path(__file__).parents[2] / "build" / "osrm" / "osrm"  # tests/run puts it there.
SIDE = 8


def corner(row, column):
    return round(52 + 0.002 * row, 6), round(5 + 0.003 * column, 6)


def grid_of_streets():
    numbers = 1 + np.arange(SIDE * SIDE).reshape(SIDE, SIDE)
    nodes = (
        '<node id="{}" lat="{}" lon="{}"/>'.format(number, *corner(*place))
        for place, number in np.ndenumerate(numbers)
    )
    streets = ("".join(f'<nd ref="{n}"/>' for n in line) for line in [*numbers, *numbers.T])
    ways = (
        f'<way id="{number}">{street}<tag k="highway" v="residential"/></way>'
        for number, street in enumerate(streets, 1)
    )
    return f'<osm version="0.6">{"".join(nodes)}{"".join(ways)}</osm>'


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """It takes only four places in a request, so that every answer needs several."""
    if not OSRM.exists() and not os.environ.get("CI"):
        pytest.skip("OSRM has no wheel here, or tests/run has not fetched it")
    folder, port = tmp_path_factory.mktemp("osrm"), free_port()
    (folder / "town.osm").write_text(grid_of_streets())
    quiet = {"cwd": folder, "stdout": subprocess.DEVNULL}
    profile = OSRM / "share" / "profiles" / "bicycle.lua"
    subprocess.run([OSRM / "bin/osrm-extract", "-p", profile, "town.osm"], check=True, **quiet)
    subprocess.run([OSRM / "bin/osrm-contract", "town.osrm"], check=True, **quiet)
    words = f"-i 127.0.0.1 -p {port} --max-table-size 4 --max-viaroute-size 4 town.osrm".split()
    with subprocess.Popen([OSRM / "bin/osrm-routed", *words], **quiet) as process:
        while process.poll() is None:
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.02)
        yield f"http://127.0.0.1:{port}"
        process.kill()


@pytest.fixture(autouse=True)
def stops(workplace):
    """The shortest round through these is as long as the town's edge."""
    places = [(0, 0), (7, 6), (1, 7), (0, 3), (7, 0), (4, 0), (4, 0)]
    rows = ("s{},{},{}".format(number, *corner(*place)) for number, place in enumerate(places))
    Path("s.csv").write_text("\n".join(["stop,lat,lon", *rows]))


def test_a_plan_follows_the_streets(cli, server, monkeypatch):
    monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{free_port()}")
    found = cli(f"route s.csv --osrm {server} -o p.geojson -o p.csv -o p.png --json").json
    assert found["kilometres"] == pytest.approx(14 * (0.2225 + 0.2060), rel=0.01)
    assert not found["straight_lines"]
    line = json.loads(Path("p.geojson").read_text())["features"][0]["geometry"]["coordinates"]
    assert line[0] == line[-1] == [5, 52]
    assert (np.abs(np.diff(line, axis=0)).min(axis=1) < 1e-6).all()
    assert Path("p.csv").read_text().startswith("stop,arrival,load,vehicle,visit,km")
    assert "distance     6.0 km" in cli(f"route s.csv --osrm {server} -o p.geojson").out
    assert not list(Path().glob("*.kept-*"))


def test_each_vehicle_has_its_own_streets_and_kilometres(server):
    stops = pd.read_csv("s.csv").assign(weight=[0, *[1] * 6])
    maps = ["p.geojson", "p.html", "p.svg"]
    plan = route(stops, osrm=server, vehicles=3, capacity=3, iterations=100, seed=1, output=maps)
    for line in json.loads(Path("p.geojson").read_text())["features"][:2]:
        corners = line["geometry"]["coordinates"]
        assert (np.abs(np.diff(corners, axis=0)).min(axis=1) < 1e-6).all()
        assert json.dumps([[float(y), float(x)] for x, y in corners]) in Path("p.html").read_text(
            "utf-8"
        )
    assert len(plan.routes) == 2
    assert plan.kilometres == pytest.approx(sum(one.kilometres for one in plan.routes.values()))
    for one in plan.routes.values():
        assert one.visits["km"][0] == 0
        ends = [leg[-1] for leg in one.streets]
        assert np.allclose(ends, [plan.coordinates[stop] for stop in one.stops[1:]], atol=1e-4)


@pytest.mark.parametrize("name", ["times.csv", "times.json"])
def test_saved_times_give_the_same_plan(server, name):
    Path(name).write_text("mine")
    with pytest.warns(UserWarning, match="which is kept"):
        asked = route("s.csv", osrm=f"{server}/table/v1/bike/", save_times=name)
    again = route("s.csv", name)
    assert (again.stops, again.time) == (asked.stops, asked.time)
    assert again.kilometres == (asked.kilometres if name.endswith("json") else None)
    assert [path.read_text() for path in Path().glob("*.kept-*")] == ["mine"]


def test_a_stop_off_the_map_is_refused(cli, server):
    Path("s.csv").write_text(Path("s.csv").read_text() + "\nfarm,52.1,5\n")
    cli(f"route s.csv --osrm {server}").assert_refused("s.csv:9: 'farm' lies 9.6 km from the")


@contextlib.contextmanager
def answering(answer):
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            status, body = answer(self.path)
            self.send_response(status)
            self.end_headers()
            self.wfile.write(body.encode())

        def log_message(self, *_):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as fake:
        threading.Thread(target=fake.serve_forever, args=[0.01], daemon=True).start()
        yield f"127.0.0.1:{fake.server_port}"
        fake.shutdown()


@pytest.mark.parametrize(
    ("status", "body", "cause"),
    [
        (502, "<html>", "answered HTTP 502 Bad Gateway"),
        (200, "[]", "no reply of OSRM"),
        (200, '{"code": "Ok", "durations": [[0]]}', "a reply that is not OSRM's"),
        (400, '{"code": "NoSegment", "message": "No road"}', "answered NoSegment: No road"),
        (400, '{"code": "TooBig"}', "answered TooBig"),
    ],
)
def test_a_failing_server_gets_a_clear_error(cli, status, body, cause):
    with answering(lambda _: (status, body)) as address:
        output = cli(f"route s.csv --osrm http://me:secret@{address}")
    output.assert_refused(cause)
    assert "secret" not in output.err


def test_a_server_that_is_down_or_hangs_gets_a_clear_error(cli, monkeypatch):
    cli(f"route s.csv --osrm 127.0.0.1:{free_port()}").assert_refused(
        "cannot be reached", "refused"
    )
    monkeypatch.setattr(osrm, "PATIENCE", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        output = cli(f"route s.csv --osrm 127.0.0.1:{silent.getsockname()[1]}")
    output.assert_refused("did not answer within 0.1 s")


def test_a_plan_outlives_a_server_that_fails_after_the_search(cli):
    table = (600 - 600 * np.eye(7)).tolist()
    reply = {"code": "Ok", "durations": table, "distances": table, "destinations": [{}] * 7}
    with answering(lambda path: (200, json.dumps(reply)) if "table" in path else (500, "")) as url:
        output = cli(f"route s.csv --osrm {url} -o p.geojson --json")
    assert (output.status, output.json["time"]) == (2, 4200)
    assert "drawn with straight lines" in output.err
    assert Path("p.geojson").exists()
