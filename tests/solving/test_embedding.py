"""Living inside other programs."""

import _thread
import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import ttpsolve
from ttpsolve import evaluate, solve


def short_run(instance, seed=1):
    return solve(instance, iterations=200, seed=seed, threads=2).solution


def python(code, **environment):
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, env={**os.environ, **environment}, text=True).strip()


def test_two_threads_do_not_affect_each_other(town):
    with ThreadPoolExecutor(2) as pool:
        together = list(pool.map(short_run, [town] * 2, [1, 2]))
    assert together == [short_run(town, 1), short_run(town, 2)]


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_a_fork_after_a_threaded_solve(town):
    expected = short_run(town)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(short_run, [town]).get(timeout=120) == expected


def raise_lookup_error():
    raise LookupError


@pytest.mark.parametrize(
    ("act", "error"),
    [(raise_lookup_error, LookupError), (_thread.interrupt_main, KeyboardInterrupt)],
)
def test_an_exception_carries_the_best_solution(town, act, error):
    seen = []

    def callback(progress):
        seen.append(progress)
        if progress.iterations > 0:
            act()

    with pytest.raises(error) as caught:
        solve(town, time_limit=60, callback=callback)
    result = caught.value.result
    assert evaluate(town, result.solution).objective == result.objective >= seen[-1].objective
    assert seen[0].improved
    assert all(evaluate(town, progress.best).objective == progress.objective for progress in seen)


@pytest.mark.skipif(sys.platform != "linux", reason="needs affinity")
def test_default_threads_follow_affinity_and_environment():
    show = "from ttpsolve import _core; print(_core.default_threads())"
    pin = "import os; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]); "
    assert python(show, OMP_NUM_THREADS="1") == python(pin + show, OMP_NUM_THREADS="") == "1"


def test_importing_loads_no_extra():
    heavy = "{'scipy', 'matplotlib', 'distributed', 'elkai', 'jinja2', 'requests', 'pylatexenc'}"
    imports = "import sys, ttpsolve.cli.commands.route, ttpsolve.experiments, ttpsolve.parts"
    assert python(f"{imports}; print(sorted({heavy} & set(sys.modules)))") == "[]"


def test_a_drawn_seed_repeats_the_run(town):
    first = ttpsolve.solve(town, iterations=20)
    assert solve(town, iterations=20, seed=first.seed).solution == first.solution
