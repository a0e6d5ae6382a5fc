import hashlib
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

import ttpsolve
from reference import THESIS, random_instance
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._identify import fingerprint
from ttpsolve.cli import main


@dataclass
class Output:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    def assert_refused(self, *words):
        assert self.status == 2
        assert len(self.err.splitlines()) == 1
        assert all(word in self.err for word in words), self.err


@pytest.fixture(autouse=True, scope="session")
def interruptible():
    """A shell's background job inherits an ignored SIGINT, and would pass that on."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def workplace(tmp_path, monkeypatch):
    """Each test runs in a new folder that holds thesis.ttp and town.ttp."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TTPSOLVE_TSPLIB", str(tmp_path / "maps"))  # Never the network.
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    ttpsolve.write_instance("thesis.ttp", THESIS)
    ttpsolve.write_instance("town.ttp", random_instance(1, 40, 120))


@pytest.fixture
def town():
    return ttpsolve.read("town.ttp")


@pytest.fixture
def cli(capfd):
    """Runs the command line in this process. Text is split at spaces; more words follow it."""

    def run(command, *words):
        with pytest.raises(SystemExit) as exit:
            main([*command.split(), *map(str, words)])
        return Output(exit.value.code, *capfd.readouterr())

    return run


@pytest.fixture
def spawn():
    """Starts the command line away from any terminal. It ends with the test at the latest."""
    processes = []

    def start(command, *words, **options):
        pipes = {
            "stdout": subprocess.PIPE,
            "stderr": subprocess.PIPE,
            "stdin": subprocess.DEVNULL,
            "start_new_session": True,
            **options,
        }
        processes.append(
            subprocess.Popen([sys.executable, "-m", "ttpsolve", *command.split(), *words], **pipes)
        )
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()


@pytest.fixture
def wait_until():
    def wait(condition):
        deadline = time.monotonic() + 60  # Only a guard against hanging.
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.01)

    return wait


@pytest.fixture(scope="session", autouse=True)
def font_cache(tmp_path_factory):
    """Matplotlib would otherwise build it anew in each test's own cache folder."""
    os.environ.setdefault("MPLCONFIGDIR", str(tmp_path_factory.mktemp("matplotlib")))


@pytest.fixture
def made_maps(monkeypatch):
    """The real maps are not ours to hold, so made ones of the same sizes stand in for them.

    Returns a function that writes one to the folder maps, and gives its content.
    """

    def make(name):
        size = _tables.maps()[name].cities
        points = np.random.default_rng(size).integers(0, 70, (size, 2))
        rows = "".join(f"{i} {x} {y}.0\n" for i, (x, y) in enumerate(points, 1))
        content = (
            f"DIMENSION: {size}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}".encode()
        )
        known = _tables.Map(size, hashlib.sha256(content).hexdigest(), fingerprint(points))
        monkeypatch.setitem(_tables.maps(), name, known)
        Path("maps").mkdir(exist_ok=True)
        Path(f"maps/{name}.tsp").write_bytes(content)
        return content

    return make


@pytest.fixture
def samples(workplace):
    """Copies the small files of tests/samples into the test's folder."""
    shutil.copytree(Path(__file__).with_name("samples"), ".", dirs_exist_ok=True)
