"""Fetching maps, from a server on loopback."""

import http.server
import importlib.util
import multiprocessing
import os
import socket
import sys
import threading
from pathlib import Path

import pytest
import requests

import ttpsolve
from ttpsolve.catalogue import _download

NAME = "eil51_n50_uncorr_01"
CACHE = Path("cache/ttpsolve/tsplib")

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="moves the cache by XDG_CACHE_HOME")


@pytest.fixture
def server(made_maps, monkeypatch):
    content = made_maps("eil51")

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests.append(self.path)
            if server.meeting:
                server.meeting.wait(60)
            if server.refusals:
                self.send_response(server.refusals.pop(0))
                self.send_header("Retry-After", "86400")
                return self.end_headers()
            if server.fault == "loop":
                self.send_response(302)
                self.send_header("Location", self.path)
                return self.end_headers()
            if server.fault == "hangs up":
                return None
            if server.fault == "missing":
                return self.send_error(404)
            if server.fault == "silent":
                return over.wait(60)
            self.send_response(200)
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            if server.fault in ("cut", "stalled"):
                self.wfile.write(content[:100])
                return server.fault == "stalled" and over.wait(60)
            return self.wfile.write(content[::-1] if server.fault == "wrong" else content)

        def log_message(self, *_):
            pass

    over = threading.Event()
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.fault, server.meeting = [], None, None
        server.refusals = []
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        monkeypatch.setenv("TTPSOLVE_TSPLIB", f"http://127.0.0.1:{server.server_port}/maps/")
        monkeypatch.setenv("no_proxy", "*")
        yield server
        over.set()
        server.shutdown()


def test_a_map_is_fetched_once_and_only_when_needed(server, cli):
    cli("instances competition")
    cli("thesis.ttp")
    assert server.requests == []
    assert ttpsolve.load(NAME).num_cities == ttpsolve.load("eil51_n150_uncorr_05").num_cities == 51
    assert server.requests == ["/maps/eil51.tsp"]


def test_a_damaged_cache_is_fetched_again(server):
    ttpsolve.load(NAME)
    (CACHE / "eil51.tsp").write_text("damaged")
    assert ttpsolve.load(NAME).num_cities == 51
    assert len(server.requests) == 2


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("missing", "answered 404"),
        ("loop", "Exceeded 30 redirects"),
        ("hangs up", "closed connection without response"),
        ("cut", "cut short"),
        ("wrong", "checksum is wrong"),
        ("stalled", "no answer"),
        ("silent", "no answer"),
    ],
)
def test_a_failure_names_the_way_out_and_caches_nothing(server, cli, monkeypatch, fault, cause):
    if cause == "no answer":
        monkeypatch.setattr(_download, "TIMEOUT", 0.3)
    server.fault = fault
    cli(NAME).assert_refused(cause, "set TTPSOLVE_TSPLIB")
    assert not list(CACHE.glob("*"))


@pytest.fixture
def closed_port():
    """Our own socket, which refuses every connection."""
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        yield f"127.0.0.1:{unused.getsockname()[1]}"


def test_no_server(server, cli, monkeypatch, closed_port):
    monkeypatch.setenv("TTPSOLVE_TSPLIB", f"http://{closed_port}")
    cli(NAME).assert_refused("Connection refused", "set TTPSOLVE_TSPLIB")


@pytest.mark.parametrize(
    ("scheme", "cause"),
    [("http", "the proxy failed: [Errno 111] Connection refused"), ("socks5", "SOCKS support")],
)
def test_a_bad_proxy_is_named(server, cli, monkeypatch, closed_port, scheme, cause):
    if scheme == "socks5" and importlib.util.find_spec("socks"):
        pytest.skip("PySocks is installed")
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("http_proxy", f"{scheme}://{closed_port}")
    cli(NAME).assert_refused(cause)
    assert server.requests == []


@pytest.mark.parametrize(
    ("bundle", "cause"),
    [
        ("absent.pem", "certificate bundle, invalid path: absent.pem"),
        ("thesis.ttp", "no certificate"),
        (requests.certs.where(), "[SSL"),  # The server speaks plain HTTP.
    ],
    ids=["missing", "no certificate", "no TLS"],
)
def test_a_failure_of_tls_is_named(server, cli, monkeypatch, bundle, cause):
    monkeypatch.setenv("TTPSOLVE_TSPLIB", f"https://127.0.0.1:{server.server_port}")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", bundle)
    cli(NAME).assert_refused(cause)


def test_the_cause_is_not_an_error_that_the_caller_is_handling(server):
    server.fault = "loop"
    try:
        ttpsolve.read("absent.ttp")
    except FileNotFoundError:
        with pytest.raises(ttpsolve.InputError, match="redirects"):
            ttpsolve.load(NAME)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_two_processes_fetch_at_once(server):
    server.meeting = threading.Barrier(2)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        instances = pool.map_async(ttpsolve.load, [NAME] * 2, 1).get(120)
    assert [one.num_cities for one in instances] == [51, 51]
    assert (len(server.requests), os.listdir(CACHE)) == (2, ["eil51.tsp"])


def test_a_busy_server_is_asked_again(server, cli, monkeypatch):
    pauses = []
    monkeypatch.setattr("time.sleep", pauses.append)
    server.refusals = [503] * 4 + [429, 502]
    cli(NAME).assert_refused("answered 503")
    assert ttpsolve.load(NAME).num_cities == 51
    assert len(server.requests) == 7
    assert max(pauses) == _download.TIMEOUT


def test_a_cache_that_cannot_be_written_is_done_without(server):
    Path("cache").write_text("This is no folder.")
    with pytest.warns(UserWarning, match="cannot keep eil51.tsp"):
        assert ttpsolve.load(NAME).num_cities == ttpsolve.load(NAME).num_cities == 51
    assert len(server.requests) == 1


def test_a_group_can_share_the_cache(server):
    earlier = os.umask(0o002)
    try:
        ttpsolve.load(NAME)
    finally:
        os.umask(earlier)
    assert (CACHE / "eil51.tsp").stat().st_mode & 0o777 == 0o664
