"""A signal ends a search, and its result is written."""

import os
import signal
import sys
from pathlib import Path

import pytest

import ttpsolve

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


@pytest.mark.parametrize(
    ("name", "algorithm"), [("SIGINT", "auto"), ("SIGTERM", "dma"), ("SIGHUP", "resgls")]
)
def test_a_signal_writes_the_best_solution(spawn, wait_until, town, name, algorithm):
    number = getattr(signal, name)
    process = spawn(
        f"town.ttp -a {algorithm} -t 600 -o s",
        # Tests that run under nohup would hand its ignored SIGHUP down.
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    )
    wait_until(Path("s").exists)
    process.send_signal(number)
    out, _ = process.communicate(timeout=60)
    assert process.returncode == 128 + number
    assert (
        f"{ttpsolve.evaluate(town, ttpsolve.read_solution('s', town)).objective:.2f}"
        in out.decode()
    )


def test_a_second_ctrl_c_ends_a_blocked_write(spawn, wait_until):
    os.mkfifo("pipe")
    process = spawn("town.ttp -t 600 -o pipe")
    process.stderr.readline()
    wait_until(lambda: process.send_signal(signal.SIGINT) or process.poll() is not None)
    assert process.returncode == -signal.SIGINT
