"""Studies on a real Dask scheduler with two workers, all on loopback."""

import os
import subprocess
import sys
from pathlib import Path

import distributed
import pytest

from ttpsolve import InputError
from ttpsolve.experiments import Command, Function, bench

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="shell scripts and /proc")


@pytest.fixture
def cluster(wait_until):
    """Its workers run in another folder and have no maps."""
    os.mkdir("elsewhere")
    with distributed.LocalCluster(
        n_workers=0, processes=True, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        options = "--host 127.0.0.1 --nthreads 1 --no-nanny --no-dashboard"
        command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        cluster.processes_of_test = [
            subprocess.Popen(
                [*command, *options.split()],
                cwd="elsewhere",
                env={**os.environ, "TTPSOLVE_TSPLIB": "absent"},
                stderr=subprocess.DEVNULL,
            )
            for _ in range(2)
        ]
        try:
            wait_until(lambda: len(cluster.scheduler.workers) == 2)
            yield cluster
        finally:
            for worker in cluster.processes_of_test:
                worker.kill()
                worker.wait()


def test_a_cluster_survives_the_loss_of_a_worker(cluster):
    victim = cluster.processes_of_test[0]
    runs = bench(
        "town.ttp",
        "ils",
        runs=8,
        time_limit=0.2,
        folder="study",
        scheduler=cluster.scheduler_address,
        callback=lambda _, done, total: victim.kill() if done == 2 else None,
    )
    assert victim.wait(60) != 0
    assert [(run.seed, run.error) for run in runs] == [(seed, "") for seed in range(1, 9)]


def test_names_and_own_algorithms_need_no_shared_disk_and_a_crash_is_tried_once(cluster, made_maps):
    made_maps("eil51")
    Path("here_only.py").write_text(
        "from ttpsolve import Solution\n"
        "def plain(instance, seed, time_limit):\n"
        "    print('far away')\n"
        "    return Solution(range(instance.num_cities), items=[])\n"
    )
    crash = Command(
        ["sh", "-c", f"echo >> {os.getcwd()}/tries; echo bye; kill -9 $$", "{instance}"]
    )
    runs = bench(
        "eil51_n50_uncorr_01",
        ["ls", Function("here_only:plain"), crash],
        runs=1,
        time_limit=60,
        folder="study",
        scheduler=cluster.scheduler_address,
        callback=lambda *_: Path("here_only.py").unlink(missing_ok=True),
    )
    assert [run.error for run in runs] == ["", "", "it was killed by SIGKILL: bye"]
    assert Path("tries").read_text() == "\n"
    assert {path.read_text() for path in Path("study").rglob("stdout.txt")} == {
        "far away\n",
        "bye\n",
    }


def run_processes(cluster):
    return [
        int(pid)
        for worker in cluster.processes_of_test
        for listing in Path(f"/proc/{worker.pid}/task").glob("*/children")
        for pid in listing.read_text().split()
        if b"child.py" in Path(f"/proc/{pid}/cmdline").read_bytes()
    ]


def test_a_dying_run_spares_its_worker_and_a_stop_ends_the_others(cluster, spawn, wait_until):
    address = cluster.scheduler_address
    process = spawn(f"bench town.ttp -a ils --runs 2 -t 600 -o study --scheduler {address}")
    wait_until(lambda: len(run_processes(cluster)) == 2)
    os.kill(run_processes(cluster)[0], 9)
    assert b"its process was killed by SIGKILL" in process.stderr.readline()
    process.terminate()
    assert process.communicate(timeout=60)[1] == b""
    wait_until(lambda: not any(one.processing for one in cluster.scheduler.workers.values()))
    wait_until(lambda: not run_processes(cluster))
    assert [worker.poll() for worker in cluster.processes_of_test] == [None, None]


def test_workers_of_another_version_are_refused(cluster):
    with distributed.Client(cluster, set_as_default=False) as client:
        client.run(lambda: setattr(__import__("ttpsolve"), "__version__", "0.0.1"))
    with pytest.raises(InputError, match=r"has ttpsolve 0\.0\.1, not"):
        bench(
            "town.ttp", "ls", runs=1, iterations=1, folder="s", scheduler=cluster.scheduler_address
        )


def test_another_python_is_refused_before_any_code_is_sent(cluster):
    def pretend():
        real = distributed.versions.get_system_info
        distributed.versions.get_system_info = lambda: {**real(), "python": "3.0.1.final.0"}

    with distributed.Client(cluster, set_as_default=False) as client:
        client.run(pretend)
    with pytest.raises(InputError, match=r"the worker .* has Python 3\.0, not"):
        bench(
            "town.ttp", "ls", runs=1, iterations=1, folder="s", scheduler=cluster.scheduler_address
        )


def test_a_run_that_kills_its_workers_fails(cluster, monkeypatch):
    monkeypatch.setattr("ttpsolve.experiments._execution.workers_watch.PATIENCE", 1)
    pids = " ".join(str(worker.pid) for worker in cluster.processes_of_test)
    deadly = Command(["sh", "-c", f"kill -9 {pids}", "{instance}"])
    with pytest.warns(UserWarning, match="the cluster has no worker"):
        (run,) = bench(
            "town.ttp",
            deadly,
            runs=1,
            time_limit=60,
            folder="s",
            scheduler=cluster.scheduler_address,
        )
    assert "its worker died" in run.error


def test_helper_modules_travel_or_the_error_says_that_they_do_not(cluster):
    Path("early.py").write_text("def tour(instance): return range(instance.num_cities)")
    Path("algo.py").write_text(
        "import early, ttpsolve\n"
        "def top(instance, *_): return ttpsolve.Solution(early.tour(instance), items=[])\n"
        "def inner(*_): import late\n"
    )
    Path("late.py").touch()
    top, inner = bench(
        "town.ttp",
        [Function("algo:top"), Function("algo:inner")],
        runs=1,
        time_limit=60,
        folder="study",
        scheduler=cluster.scheduler_address,
        callback=lambda *_: [path.unlink() for path in Path().glob("*.py")] and None,
    )
    assert top.error == ""
    assert "imported at the top of a file travel" in inner.error
