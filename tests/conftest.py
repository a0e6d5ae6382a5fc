import json
import signal
import subprocess
import sys
import time
from dataclasses import dataclass

import pytest

import ttpsolve
from reference import THESIS, random_instance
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
    """Starts the command line as a process, which ends with the test at the latest."""
    processes = []

    def start(command, **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        processes.append(
            subprocess.Popen([sys.executable, "-m", "ttpsolve", *command.split()], **pipes)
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
