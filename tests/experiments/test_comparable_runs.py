"""A label is one algorithm with one setting, and a run scores what it had at its limit."""

import functools
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from ttpsolve import InputError, Solution
from ttpsolve.experiments import Command, Function, bench, read_runs

pytestmark = pytest.mark.usefixtures("samples")

EMPTY, BEST = pytest.approx(-71.50, abs=0.005), pytest.approx(60.64, abs=0.005)

SCRIPT = """
import contextlib, dataclasses, enum, functools, logging, re, sys
from random import shuffle
import numpy as np
from ttpsolve import Solution
from ttpsolve.experiments import bench

NAMES, WEIGHTS, CHANCE = {"a", "b", "c", "d"}, np.array([1, 2]), np.random.default_rng()
LOG, PATTERN, UNUSED = logging.getLogger("mine"), re.compile("a+"), 1

class Mode(enum.Enum):
    FAST = 1

@contextlib.contextmanager
def helper(depth):
    yield helper(depth - 1) if depth else 10

@dataclasses.dataclass
class Settings:
    size: int = 20
    step: object = lambda: 0
    @property
    def double(self):
        return 2 * self.size

def make(closed):
    def mine(instance, seed, time_limit, bound, default=30):
        [(closed, NAMES, WEIGHTS, CHANCE, LOG, PATTERN, Mode, Settings, shuffle) for _ in "a"]
        return Solution(range(5), items=[1]) if "x" in {"x", "y", "z"} else helper(1)
    return mine

mine = functools.partial(make(40), bound=[Settings(50)])
bench("five.ttp", mine, runs=int(sys.argv[1]), time_limit=60, folder="study")
"""


def run_script(text, runs, hash_seed):
    """From standard input, so that the function has no file, as in a notebook."""
    return subprocess.run(
        [sys.executable, "-", str(runs)],
        input=text,
        text=True,
        capture_output=True,
        env={**os.environ, "PYTHONHASHSEED": str(hash_seed)},
    ).stderr


def one_run(algorithm, **options):
    return bench("five.ttp", algorithm, **{"runs": 1, "folder": "study", **options})[0]


def test_a_changed_global_is_refused():
    done = subprocess.run([sys.executable, "retuned.py"], capture_output=True, text=True)
    assert "'mine' has changed (the global METHOD)" in done.stderr
    assert "such as 'mine-2'" in done.stderr
    assert [run.objective for run in read_runs("study")] == [EMPTY]


def test_a_script_resumes_in_a_new_process_unless_its_algorithm_has_changed():
    assert run_script(SCRIPT, 1, hash_seed=1) == ""
    moved = "# A comment\n\n" + SCRIPT.replace('"a+"), 1', '"a+"), 2')
    assert run_script(moved, 2, hash_seed=2) == ""
    manifest = Path("study/manifest.json").read_text()
    for old, new, part in [
        ("items=[1]", "items=[3]", "its code"),
        ("[1, 2]", "[1, 3]", "the global WEIGHTS"),
        ("else 10", "else 11", "the global helper"),
        ("2 * self", "3 * self", "the global Settings, a bound argument"),
        ("=30", "=31", "a default argument"),
        ("(40)", "(41)", "the variable closed"),
        ("(50)", "(51)", "a bound argument"),
    ]:
        assert f"has changed ({part})" in run_script(SCRIPT.replace(old, new), 3, hash_seed=3)
    assert [run.error for run in read_runs("study")] == ["", ""]
    assert Path("study/manifest.json").read_text() == manifest


def test_a_harmless_edit_is_declared_once():
    def mine(instance, seed, time_limit, verbose):
        return Solution(range(5), items=[])

    first = one_run(functools.partial(mine, verbose=False), time_limit=60)
    edited = functools.partial(mine, verbose=True)
    with pytest.raises(InputError, match="harmless_edit='mine'"):
        one_run(edited, time_limit=60)
    with pytest.raises(InputError, match="no function or command has this label"):
        one_run([edited, "ls"], time_limit=60, harmless_edit="ls")
    assert one_run(edited, time_limit=60, harmless_edit="mine") == first
    assert one_run(edited, time_limit=60, runs=2) == first
    assert len(read_runs("study")) == 2


def test_a_late_answer_does_not_count(cli):
    assert cli("bench five.ttp --function late=late.py:late --runs 1 -t 1 -o study").status == 0
    assert [(run.objective, run.runtime) for run in read_runs("study")] == [(EMPTY, 1)]
    curves = json.loads(next(Path("study").rglob("1.history.json")).read_text())
    assert [row[1] for row in curves["history"]] == [EMPTY]


def test_a_function_that_never_returns_scores_its_best_at_the_limit():
    def mine(instance, seed, time_limit, report):
        report(Solution(range(5), items=[]))
        time.sleep(time_limit + 0.3)
        report(Solution(range(5), items=[1, 3]))
        time.sleep(600)

    assert one_run(mine, time_limit=0.5, grace=0.6).objective == EMPTY


def test_a_reported_solution_counts_if_the_returned_one_is_worse():
    def mine(instance, seed, time_limit, report):
        report(Solution(range(5), items=[1, 3]))
        return Solution(range(5), items=[])

    assert one_run(mine, time_limit=60).objective == BEST


def test_a_late_function_without_reports_keeps_its_running_time():
    slow = Function(lambda *_: time.sleep(0.4) or Solution(range(5), items=[1, 3]), label="slow")
    run = one_run(slow, time_limit=0.1)
    assert (run.objective, run.runtime >= 0.4) == (BEST, True)


@pytest.mark.skipif(sys.platform != "linux", reason="needs sh")
@pytest.mark.parametrize(
    ("names", "pause"), [(("{output}", "{output}"), 2), (("{instance}.a.1", "{instance}.a.2"), 600)]
)
def test_a_program_scores_what_it_had_written_at_the_limit(names, pause):
    script = rf'printf "[1,2,3,4,5]\n[]" > $0; sleep {pause}; printf "[1,2,3,4,5]\n[2,4]" > $1'
    run = one_run(Command(["sh", "-c", script, *names, "{name}"]), time_limit=0.5, grace=2)
    assert (run.objective, run.runtime) == (EMPTY, 0.5)
