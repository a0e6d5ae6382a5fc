"""Programs that were not written for ttpsolve, and the record of the code that ran."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve.experiments import Command, Function, bench, read_runs, report

pytestmark = [
    pytest.mark.usefixtures("samples"),
    pytest.mark.skipif(sys.platform != "linux", reason="shell scripts"),
]

BEST = pytest.approx(60.64, abs=0.005)
VALID = r"[1,2,3,4,5]\n[2,4]\n"


def shell(script, *words, **options):
    Path("mine").write_text(f"#!/bin/sh\n{script}\n")
    Path("mine").chmod(0o755)
    command = Command(["./mine", *(words or ["{instance}"])], **options)
    return bench("five.ttp", command, runs=1, time_limit=60, folder="study")[0]


def codes():
    return [json.loads(path.read_text())["code"] for path in sorted(Path().rglob("?.json"))]


def test_the_file_written_last_counts():
    command = Command([sys.executable, "./several_files.py", "{instance}"])
    assert bench("five.ttp", command, runs=1, time_limit=9, folder="s")[0].objective == BEST


def test_a_program_gets_its_files_and_writes_under_a_name_of_its_own():
    os.mkdir("tours")
    Path("tours/five.tour").write_text("tour")
    files = {
        "data/{name}.ttp": "{instance}",
        "start": "tours/{name}.tour",
        "all": "tours",
        "out": "",
    }
    script = f'cmp data/$1.ttp $1.ttp && cmp start all/five.tour && printf "{VALID}" > out/$1.sol'
    assert (
        shell(f"{script}; sleep 0.05; echo done | tee log", "{name}", files=files).objective == BEST
    )
    left = {path.name for path in Path("study").glob("runs/*/*/1/**/*") if path.is_file()}
    assert left == {"five.sol", "log", "stdout.txt", "stderr.txt"}


def test_files_on_the_command_line(cli):
    command = ["--command", "sh -c 'cat five.txt' {name} {seed}"]
    assert cli("bench five.ttp --runs 2 -t 9 -o s --file five.txt", *command).status == 0
    for wrong, cause in (("absent", "no such file"), ("../up=five.txt", "within the run's folder")):
        cli("bench five.ttp --runs 2 -t 9 -o t --file", wrong, *command).assert_refused(cause)


@pytest.mark.parametrize(
    "trace",
    [
        'Exception in thread "main" the cause\n' + "\tat Thief.run(Thief.java:7)\n" * 1024,
        "Error\n\tat A.b(A.java:1)\nCaused by: the cause\n\tat C.d(C.java:2)\n\t... 3 more\n",
        "thread 'main' panicked at main.rs:2:5:\nthe cause\nnote: run with `RUST_BACKTRACE=1`\n",
        "panic: the cause\n\ngoroutine 1 [running]:\nmain.main()\n\t/main.go:4 +0x18\n",
        'Traceback (most recent call last):\n  File "a.py", line 1\nValueError: the cause\n',
    ],
    ids=["java", "nested", "rust", "go", "python"],
)
def test_a_failure_shows_its_cause(trace):
    Path("trace").write_text(trace)
    assert shell("cat trace >&2; exit 1", files={"trace": "trace"}).error.endswith("the cause")


@pytest.mark.parametrize("start", ["./crlf.sh", "sh ./crlf.sh"])
def test_windows_line_ends_are_named(cli, start):
    Path("crlf.sh").write_bytes(b'#!/bin/sh\r\nprintf "[1,2,3,4,5]\\n[]" > "$2"\r\n')
    Path("crlf.sh").chmod(0o755)
    failed = cli(
        "bench five.ttp --runs 1 -t 9 -o s --command", f"m={start} {{instance}} {{output}}"
    )
    assert "CRLF" in failed.err


def test_a_program_that_changes_during_the_study(cli):
    template = f"mine={sys.executable} ./edited.py {{instance}} {{output}}"
    command = "bench five.ttp --runs 3 -t 9 --jobs 1 -o study --command"
    assert "'mine' has changed (./edited.py)" in cli(command, template).err
    assert len(read_runs("study")) == 1
    assert cli(command, template, "--harmless-edit", "mine").status == 0
    assert codes()[0] != codes()[1] == codes()[2]
    assert "2 different digests" in report("study").summary


@pytest.mark.parametrize("kind", ["function", "command"])
def test_a_changed_helper_module_is_refused(kind, monkeypatch):
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    os.mkdir("plain")  # A folder without __init__.py must not end the search for imports.
    Path("algo.py").write_text(
        "import plain, helper, ttpsolve\n"
        "def search(*_): return ttpsolve.Solution(range(5), items=helper.ITEMS)\n"
        "if __name__ == '__main__': ttpsolve.write_solution('-', search())"
    )
    mine = (
        Function("algo.py:search")
        if kind == "function"
        else Command([sys.executable, "./algo.py", "{instance}", "{seed}"])
    )
    Path("helper.py").write_text("ITEMS = [1]")
    bench("five.ttp", mine, runs=2, time_limit=60, folder="study")
    Path("helper.py").write_text("ITEMS = [1, 3]")
    with pytest.raises(ttpsolve.InputError, match=r"has changed \(.*helper"):
        bench("five.ttp", mine, runs=2, time_limit=60, folder="study")
    assert not {"algo", "helper", "plain"} & sys.modules.keys()


@pytest.mark.parametrize(
    "start", [[Path(sys.executable).with_name("ttpsolve")], [sys.executable, "-m", "ttpsolve"]]
)
def test_a_users_file_hides_no_standard_module(start):
    for name in ("random.py", "queue.py", "numbers.py"):
        Path(name).touch()
    subprocess.run(
        [*start, *["bench", "five.ttp", "-a", "ls", "--runs", "1", "-t", "9", "-o", "study"]],
        check=True,
    )
    assert read_runs("study")[0].objective == BEST


def test_openmps_setting_does_not_limit_the_jobs(cli, monkeypatch):
    cores = ttpsolve._core.available_cores()
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert cli(f"bench five.ttp -a ls --runs 2 -t 9 --jobs {cores} -o study -q").err == ""
