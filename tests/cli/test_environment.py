"""The command line among terminals, closed streams, OpenMP's settings and limits on threads."""

import os
import resource
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve.experiments import read_runs

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")

SCRIPT = Path(sys.executable).with_name("ttpsolve")


@pytest.mark.parametrize("redirection", ["", "< /dev/null > log 2>&1"])
def test_ctrl_c_on_a_terminal_saves_and_ends_a_shell_loop(wait_until, town, redirection):
    keyboard, terminal = os.openpty()
    loop = f"for i in 1 2; do {SCRIPT} town.ttp -q -t 600 -o $i {redirection}; done"
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], terminal)
    with subprocess.Popen(["setsid", "--ctty", "bash", "-c", loop], **streams) as shell:
        try:
            wait_until(Path("1").exists)
            os.write(keyboard, b"\x03")
            assert shell.wait(60) == -signal.SIGINT
        finally:
            os.close(keyboard)
            os.close(terminal)
    assert ttpsolve.read_solution("1", town).tour[0] == 0
    assert not Path("2").exists()


@pytest.mark.parametrize("command", [[SCRIPT], [sys.executable, "-m", "ttpsolve"]])
def test_ctrl_c_during_the_imports_is_quiet(command):
    os.mkdir("trap")
    Path("trap/numpy.py").write_text("import signal; signal.raise_signal(signal.SIGINT)")
    ended = subprocess.run(
        [*command, "town.ttp"],
        env={**os.environ, "PYTHONPATH": "trap"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        start_new_session=True,
        check=False,
    )
    assert (ended.returncode, ended.stderr) == (130, b"")


@pytest.mark.parametrize("way", ["2>&-", "2>&1 >/dev/null | true", "2>/dev/full"])
def test_a_closed_stderr_stops_nothing(way):
    for command in ("bench town.ttp -a ls --runs 3 -t 1 -o study", "town.ttp -t 0.5 -o s"):
        subprocess.run(["bash", "-o", "pipefail", "-c", f"{SCRIPT} {command} {way}"], check=True)
    assert [run.error for run in read_runs("study")] == [""] * 3
    assert Path("s").exists()


def test_threads_that_cannot_start_are_done_without(spawn, town):
    def limit():
        resource.setrlimit(resource.RLIMIT_STACK, (256 << 20, 256 << 20))
        resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))

    process = spawn("town.ttp --threads 200 --iterations 20 --seed 1 -o s", preexec_fn=limit)
    assert process.wait(120) == 0, process.stderr.read()
    assert ttpsolve.read_solution("s", town) == ttpsolve.solve(town, iterations=20, seed=1).solution


def test_no_thread_at_all_is_a_clear_error(spawn):
    def limit():
        resource.setrlimit(resource.RLIMIT_STACK, (4 << 30, 4 << 30))
        resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))

    for command in ("town.ttp -q", "bench town.ttp -a ls --runs 1 -t 1 -o study"):
        process = spawn(command, preexec_fn=limit)
        last_line = process.communicate()[1].splitlines()[-1]
        assert last_line.startswith(b"ttpsolve: error: cannot start a thread")


@pytest.mark.parametrize("setting", [{"OMP_PROC_BIND": "true"}, {"OMP_PLACES": "threads"}])
def test_openmps_binding_costs_no_core(setting):
    Path("LKH").write_text(
        f"#!/bin/sh\nenv -u OMP_NUM_THREADS nproc >> {os.getcwd()}/cores\n"
        "(echo TOUR_SECTION; seq 40) > best.tour"
    )
    Path("LKH").chmod(0o755)
    code = (
        "import os, ttpsolve\n"
        "town = ttpsolve.read('town.ttp')\n"
        "ttpsolve.solve(town, 's5', iterations=4, tour='lkh', lkh='LKH')\n"
        "print(ttpsolve._core.default_threads(), len(os.sched_getaffinity(0)))"
    )
    shown = subprocess.check_output([sys.executable, "-c", code], env={**os.environ, **setting})
    cores = len(os.sched_getaffinity(0))
    assert list(map(int, shown.split())) == [ttpsolve._core.default_threads(), cores]
    assert Path("cores").read_text().split() == [str(cores)] * 4
