"""Results are never lost."""

import errno
import os
import re
import shutil
import signal
import sys
from pathlib import Path

import pytest

import ttpsolve
from reference import THESIS, plain_solution

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


@pytest.mark.parametrize(
    ("name", "algorithm"), [("SIGINT", "auto"), ("SIGTERM", "dma"), ("SIGHUP", "resgls")]
)
def test_a_signal_writes_the_best_solution(spawn, wait_until, town, name, algorithm):
    process = spawn(f"town.ttp -a {algorithm} -t 600 -o s")
    wait_until(Path("s").exists)
    process.send_signal(getattr(signal, name))
    out, _ = process.communicate(timeout=60)
    assert process.returncode == 128 + getattr(signal, name)
    assert (
        f"{ttpsolve.evaluate(town, ttpsolve.read_solution('s', town)).objective:.2f}"
        in out.decode()
    )


def test_improvements_are_on_disk_before_sigkill(spawn, wait_until, town):
    process = spawn("town.ttp -t 600 -o s")
    wait_until(lambda: Path("s").exists() and ttpsolve.read_solution("s", town).packing.any())
    process.kill()
    process.wait()
    assert ttpsolve.read_solution("s", town).packing.any()


def test_a_second_ctrl_c_ends_a_blocked_write(spawn, wait_until):
    os.mkfifo("pipe")
    process = spawn("town.ttp -t 600 -o pipe")
    process.stderr.readline()
    wait_until(lambda: process.send_signal(signal.SIGINT) or process.poll() is not None)
    assert process.returncode == -signal.SIGINT


def test_a_pipe_gets_one_solution(spawn):
    os.mkfifo("pipe")
    process = spawn("town.ttp -t 0.7 -o pipe")
    assert len(Path("pipe").read_text().splitlines()) == 2
    assert process.wait() == 0


def test_a_vanished_folder_leads_to_a_named_fallback(spawn, wait_until, town, tmp_path):
    os.mkdir("out")
    process = spawn("town.ttp -t 600 -o out/s", env={**os.environ, "TMPDIR": str(tmp_path)})
    wait_until(Path("out/s").exists)
    os.rename("out", "gone")
    process.terminate()
    fallback = re.search(r"the solution is in (.*)", process.communicate()[1].decode())[1]
    assert ttpsolve.read_solution(fallback, town).tour[0] == 0
    shutil.rmtree("gone")


def test_a_full_disk_leaves_the_earlier_file_and_the_search_goes_on(cli, monkeypatch):
    Path("s").write_text("earlier")
    seen = []

    def fail_once(descriptor):
        seen.append(Path("s").read_text())
        if len(seen) == 1:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail_once)
    output = cli("thesis.ttp -o s")
    assert (output.status, seen[:2]) == (0, ["earlier", "earlier"])
    assert "No space left on device; the search goes on" in output.err
    assert Path("s").read_text().endswith("[1,3,5]\n")
    assert [path.read_text() for path in Path().glob("s.*")] == ["earlier"]
    assert len(os.listdir()) == 4


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_a_link_to_the_instance_is_not_overwritten(cli, link):
    link("thesis.ttp", "alias")
    cli("thesis.ttp -o alias").assert_refused("overwrite")


def test_writing_keeps_links_and_permissions():
    Path("real").touch(0o600)
    os.symlink("real", "alias")
    ttpsolve.write_solution("alias", plain_solution(THESIS))
    assert Path("alias").is_symlink()
    assert Path("real").read_text() == "[1,2,3,4,5,6]\n[]\n"
    assert Path("real").stat().st_mode & 0o777 == 0o600
