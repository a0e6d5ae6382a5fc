"""The child process under LKH and under studies."""

import contextlib
import operator
import os
import sys
import time
from pathlib import Path

import pytest

from ttpsolve._process.supervisor import ProcessEnded, Supervisor

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs sh and signals")


@pytest.fixture
def supervisor():
    with contextlib.closing(Supervisor()) as started:
        yield started


def never():
    return False


def test_a_call_returns_or_raises_and_keeps_its_process(supervisor):
    pid = supervisor.call(os.getpid, stopped=never)
    with pytest.raises(ZeroDivisionError):
        supervisor.call(operator.truediv, 1, 0, stopped=never)
    assert supervisor.call(os.getpid, stopped=never) == pid != os.getpid()


def test_a_crash_or_a_stop_costs_one_call(supervisor):
    with pytest.raises(ProcessEnded, match="was killed by SIGABRT"):
        supervisor.call(os.abort, stopped=never)
    with pytest.raises(ProcessEnded):
        supervisor.call(time.sleep, 600, stopped=lambda: True)
    assert supervisor.call(abs, -3, stopped=never) == 3


def test_a_stopped_program_leaves_its_folder_for_the_next(supervisor):
    folder = supervisor.scratch
    ending = supervisor.run(["sh", "-c", "touch a; sleep 600"], folder, (folder / "a").exists)
    assert ending.was_stopped
    assert supervisor.run(["cat", "a"], folder, never).failure == ""
    assert "could not run: absent" in supervisor.run(["absent"], folder, never).failure
    supervisor.close()
    assert not folder.exists()


def test_sigterm_takes_the_program_and_the_folder_along(supervisor, wait_until):
    folder = supervisor.scratch
    script = f"echo $$ > {os.getcwd()}/pid; kill $PPID; exec sleep 600"
    ending = supervisor.run(["sh", "-c", script], folder, never)
    assert ending.failure == "was killed by SIGKILL"
    wait_until(lambda: not folder.exists())
    assert not Path("/proc", Path("pid").read_text().strip()).exists()
