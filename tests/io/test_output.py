"""Results are not lost: neither the run's own, nor what its output held before."""

import errno
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import ttpsolve
from reference import THESIS, plain_solution
from ttpsolve import evaluate, read_front, read_solution, write_solution

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

WEAK = "town.ttp -a ls --tour random --packing empty --iterations 1 -o s --seed"


def copies(name="s"):
    return sorted(Path().glob(f"{name}.kept-*"))


@pytest.fixture
def good(town):
    solution = ttpsolve.solve(town, iterations=300, seed=1).solution
    write_solution("s", solution)
    return solution


def test_a_better_solution_is_kept_once(cli, town, good):
    output = cli(WEAK, 1, "--json")
    assert evaluate(town, read_solution("s", town)).objective == output.json["objective"]
    assert output.json["kept"] == [str(*copies())]
    assert f"kept as {copies()[0]}" in output.err
    assert "held a better solution" in output.err
    cli(WEAK, 1)
    assert [read_solution(path, town) for path in copies()] == [good]
    assert len({*os.listdir()} - {"cache"}) == 4


def test_a_worse_solution_leaves_no_copy(cli):
    cli(WEAK, 1)
    assert cli("town.ttp --iterations 300 --seed 1 -o s -q").err == ""
    assert copies() == []


@pytest.mark.parametrize("content", [b"my notes", b"\xff\0\1", b"[1,2,6,5,4,3]\n[1,3,5]\n"])
def test_anything_else_is_kept(cli, content):
    for _ in range(2):
        Path("s").write_bytes(content)
        assert f"{Path('s.kept-')}" in cli(WEAK, 1, "-q").err
    assert [path.read_bytes() for path in copies()] == [content]


@pytest.mark.parametrize("option", ["", "--keep-best"])
@pytest.mark.parametrize("name", ["s", "elsewhere"])
def test_the_solution_of_a_sister_instance_is_kept(cli, town, name, option):
    """It is valid for this instance too, and worse. A copy into our own file must not pass."""
    cli(WEAK, 1)
    ttpsolve.write_instance("sister.ttp", town.replace(capacity=50))
    cli("sister.ttp --iterations 9 -o", name)
    Path("s").write_bytes(earlier := Path(name).read_bytes())
    read_solution("s", town)
    assert "which is kept as s.kept-" in cli(f"town.ttp --iterations 300 -o s {option}").err
    assert earlier in [path.read_bytes() for path in copies()]


def test_pack_keeps_it_too(cli, town, good):
    cli("pack town.ttp s --packing empty -o s")
    assert [read_solution(path, town) for path in copies()] == [good]


@pytest.mark.parametrize("algorithm", ["auto", "dma"])
@pytest.mark.parametrize("earlier", [None, "", "[1]"])
def test_a_run_that_fails_before_it_searches_leaves_the_output_alone(cli, algorithm, earlier):
    if earlier is not None:
        Path("s").write_text(earlier)
    Path("LKH").write_text("#!/bin/sh\nsleep 0.3; exit 1")
    Path("LKH").chmod(0o755)
    assert cli(f"town.ttp -a {algorithm} -t 600 --tour lkh --lkh LKH -o s").status == 2
    assert [path.read_text() for path in Path().glob("s*")] == (
        [] if earlier is None else [earlier]
    )


def test_the_better_solution_is_on_disk_at_every_moment(cli, town, good, monkeypatch):
    """Only a rename or a removal changes what a kill would leave."""
    moments = []

    def watched(change):
        def call(*paths, **options):
            change(*paths, **options)
            moments.append(good in [read_solution(path, town) for path in [Path("s"), *copies()]])

        return call

    for name in ("replace", "unlink"):
        monkeypatch.setattr(os, name, watched(getattr(os, name)))
    cli(WEAK, 1)
    assert len(moments) > 2
    assert all(moments)


def test_keep_best_writes_only_improvements(cli, town, good):
    output = cli(WEAK, 1, "--keep-best", "--json")
    assert "at least as good, which stays" in output.err
    assert read_solution("s", town) == good
    assert output.json["objective"] == evaluate(town, good).objective > output.json["this_run"]
    packed = cli("pack town.ttp s --packing empty -o s --keep-best --json").json
    assert packed["objective"] == output.json["objective"] > packed["this_run"]
    os.remove("s")
    cli(WEAK, 1)
    cli("town.ttp --iterations 300 --seed 1 -o s --keep-best")
    assert (read_solution("s", town), copies()) == (good, [])
    cli("town.ttp --keep-best -o -").assert_refused("needs a file")


@pytest.mark.parametrize("option", ["--keep-best", ""])
def test_runs_that_share_an_output_lose_nothing(spawn, town, option):
    runs = [spawn(f"{WEAK} {seed} {option}") for seed in range(5)]
    best = max(float(run.communicate()[0].split()[1]) for run in runs)
    holders = [Path("s"), *copies()]
    assert len(holders) <= (1 if option else 5)
    held = max(evaluate(town, read_solution(path, town)).objective for path in holders)
    assert held == pytest.approx(best, abs=0.006)


def test_a_front_is_on_disk_before_sigkill(spawn, wait_until, cli):
    process = spawn("front town.ttp -t 600 -o team")
    wait_until(Path("team.f").exists)
    process.kill()
    process.wait()
    checked = cli("check town.ttp team.x")
    assert checked.status == 0 or "do not belong together" in checked.err


def test_a_front_on_a_full_disk_goes_to_a_fallback(cli, monkeypatch, tmp_path):
    cli("front thesis.ttp --max-solutions 2 -o team")
    earlier = [Path(name).read_bytes() for name in ("team.x", "team.f")]
    os.mkdir("spare")
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "spare"))
    writes = []

    def fail_second(descriptor):
        writes.append(descriptor)
        if len(writes) == 2:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail_second)
    output = cli("front thesis.ttp -t 600 -o team")
    assert output.status == 2
    fallback = re.search("the front is in (.*)", output.err)[1]
    assert len(read_front(fallback, ttpsolve.read("thesis.ttp")).solutions) == 13
    assert [Path(name).read_bytes() for name in ("team.x", "team.f")] == earlier


def test_a_better_front_is_kept_and_mixed_files_are_noticed(cli):
    cli("front thesis.ttp -t 600 -o team")
    whole = [Path(name).read_bytes() for name in ("team.f", "team.x")]
    kept = cli("front thesis.ttp -t 600 --max-solutions 3 -o team --keep-best --json").json
    assert kept["solutions"] == len(kept["points"]) == 13
    assert copies("team") == []
    cli("front thesis.ttp -t 600 --max-solutions 3 -o team")
    assert [path.read_bytes() for path in copies("team")] == whole
    Path("team.f").write_bytes(whole[0])
    assert "do not belong together" in cli("check thesis.ttp team.x").err


def test_a_search_copies_once_what_another_program_keeps_writing(town):
    turns = []

    def meddle(progress):
        if progress.iterations > 0:
            turns.append(Path("s").write_text(f"turn {len(turns)}"))
        return len(turns) > 10

    with pytest.warns(UserWarning, match="kept as|something else writes to it too"):
        result = ttpsolve.solve(town, time_limit=600, callback=meddle, output="s")
    assert read_solution("s", town) == result.solution
    assert [path.read_text() for path in copies()] == [f"turn {len(turns) - 1}"]


def test_without_a_cache_folder_more_is_kept_and_nothing_fails(cli, monkeypatch, town):
    monkeypatch.setenv("XDG_CACHE_HOME", os.path.abspath("town.ttp"))
    monkeypatch.setenv("HOME", os.path.abspath("town.ttp"))
    cli(WEAK, 1)
    earlier = Path("s").read_bytes()
    assert cli("town.ttp -t 0.5 -o s").status == 0
    assert [path.read_bytes() for path in copies()] == [earlier]


def test_the_lock_of_a_killed_run_stops_nobody(cli):
    code = (
        "import os; from ttpsolve._io.output import Output\n"
        "with Output('s').lock(): os.kill(os.getpid(), 9)"
    )
    subprocess.run([sys.executable, "-c", code], check=False)
    assert list(Path().glob(".*.lock"))
    assert cli("thesis.ttp -o s").status == 0
    assert not list(Path().glob(".*"))


@pytest.mark.parametrize(
    "command",
    [
        "plot thesis.ttp s -o",
        "front thesis.ttp -t 600 -o team --plot",
        "generate --cities 5 --items-per-city 1 --type uncorr --capacity 5 --rent 1 -o",
    ],
)
def test_other_outputs_keep_the_users_file_too(cli, command):
    cli("thesis.ttp -o s")
    Path("mine.svg").write_text("mine")
    Path("mine.svg").chmod(0o600)
    assert "which is kept as mine.svg.kept-" in cli(command, "mine.svg").err
    assert "kept" not in cli(command, "mine.svg").err
    (copy,) = copies("mine.svg")
    assert (copy.read_text(), copy.stat().st_mode & 0o777) == ("mine", 0o600)


def test_a_note_below_a_solution_is_kept(cli):
    Path("s").write_text("[1,2,3,4,5,6]\n[]\nmy first try")
    cli("thesis.ttp -o s")
    assert "my first try" in copies()[0].read_text()


def test_improvements_are_on_disk_before_sigkill(spawn, wait_until, town):
    process = spawn("town.ttp -t 600 -o s")
    wait_until(lambda: Path("s").exists() and ttpsolve.read_solution("s", town).packing.any())
    process.kill()
    process.wait()
    assert ttpsolve.read_solution("s", town).packing.any()


def test_a_pipe_gets_one_solution(spawn):
    os.mkfifo("pipe")
    process = spawn("town.ttp -t 0.7 -o pipe")
    assert len(Path("pipe").read_text().splitlines()) == 2
    assert process.wait() == 0


def test_a_lost_folder_leads_to_a_named_fallback(spawn, wait_until, town, tmp_path):
    os.mkdir("out")
    process = spawn("town.ttp -t 600 -o out/s", env={**os.environ, "TMPDIR": str(tmp_path)})
    wait_until(Path("out/s").exists)
    process.send_signal(signal.SIGSTOP)
    os.rename("out", "gone")
    Path("out").touch()
    process.terminate()
    process.send_signal(signal.SIGCONT)
    fallback = re.search(r"the solution is in (.*)", process.communicate()[1].decode())[1]
    assert ttpsolve.read_solution(fallback, town).tour[0] == 0


def test_a_solution_that_no_disk_takes_is_printed(cli, monkeypatch):
    def fail(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("ttpsolve._io.writing._write_draft", fail)
    output = cli("thesis.ttp -o s --json")
    assert (output.status, output.json["profit"]) == (2, 362)
    assert "[1,2,6,5,4,3]\n[1,3,5]\nttpsolve: error: cannot write s: No space" in output.err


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
    assert len({*os.listdir()} - {"cache"}) == 4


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


def test_python_saves_by_the_same_rules(town, good):
    weak = {"tour": "random", "packing": "empty", "iterations": 1, "seed": 1, "output": "s"}
    with pytest.warns(UserWarning, match="at least as good, which stays"):
        ttpsolve.solve(town, "ls", keep_best=True, **weak)
    assert (read_solution("s", town), copies()) == (good, [])
    with pytest.warns(UserWarning, match="s held a better solution"):
        result = ttpsolve.solve(town, "ls", **weak)
    assert [read_solution(path, town) for path in ["s", *copies()]] == [result.solution, good]
    found = ttpsolve.front(THESIS, output=Path("team"))
    assert read_front("team", THESIS).solutions == found.solutions
    with pytest.raises(ttpsolve.InputError, match="cannot be written"):
        ttpsolve.solve(town, output="absent/s")


def test_an_interrupted_call_leaves_its_best_solution(town):
    def interrupt(progress):
        if progress.iterations > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ttpsolve.solve(town, time_limit=600, callback=interrupt, output="s")
    assert read_solution("s", town).packing.any()


def test_a_submission_holds_only_its_fronts(cli):
    command = "front thesis.ttp -t 600 --team T -o entry"
    cli(command)
    better = Path("entry/T_thesis.x").read_bytes()
    assert "entry.kept" in cli(f"{command} --max-solutions 2").err
    assert sorted(os.listdir("entry")) == ["T_thesis.f", "T_thesis.x"]
    assert [path.read_bytes() for path in Path("entry.kept").glob("*.x")] == [better]
