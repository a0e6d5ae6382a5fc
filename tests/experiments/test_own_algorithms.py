"""A user's programs and functions in a study."""

import functools
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve import InputError, Solution
from ttpsolve.experiments import Command, Function, bench, read_runs, report

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="shell scripts and /proc")

VALID = "[1,2,6,5,4,3]\\n[1,3,5]\\n"
OPTIMUM = pytest.approx(110.7382, abs=1e-4)
TEMPLATE = "./mine {instance} {output} {seed} {time_limit}"
EXAMPLES = Path(__file__).parents[2] / "examples"


def program(body):
    Path("mine").write_text(f"#!/bin/sh\n{body}\n")
    Path("mine").chmod(0o755)


def one_run(algorithm, **options):
    settings = {"runs": 1, "time_limit": 60, "folder": "study", **options}
    return bench("thesis.ttp", algorithm, **settings)[0]


def kept(name):
    return [path.read_text() for path in sorted(Path().glob(f"*/runs/*/*/*/{name}"))]


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def test_a_program_gets_whole_arguments_and_a_folder_for_each_run(cli):
    program(f'printf "%s\\n" "$@"; cmp "$1" {os.getcwd()}/thesis.ttp && printf "{VALID}" > "$2"')
    shutil.copy("thesis.ttp", "a b;$x.ttp")
    Path("settings.ini").touch()
    template = f"mine={TEMPLATE} 'x y' $HOME --ini=settings.ini {{{{seed}}}}"
    folder = "my {seed} study"
    assert (
        cli("bench --runs 2 -t 1m", "a b;$x.ttp", "--command", template, "-o", folder).status == 0
    )
    assert [run.objective for run in read_runs(folder)] == [OPTIMUM] * 2
    first, second = (text.splitlines() for text in kept("stdout.txt"))
    assert first[2:] == ["1", "60", "x y", "$HOME", f"--ini={os.getcwd()}/settings.ini", "{seed}"]
    assert Path(first[1]).parent != Path(second[1]).parent
    assert not Path(first[0]).exists()


@pytest.mark.parametrize("body", [f'printf "{VALID}"', f'printf "{VALID}" > "$1.mine.1700000000"'])
def test_without_an_output_the_competitions_name_or_the_print_counts(body):
    program(body)
    assert one_run(Command("./mine {instance}")).objective == OPTIMUM


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (f'printf "{VALID}" > "$2"; echo no licence >&2; exit 3', "status 3: no licence"),
        ("kill -SEGV $$", "killed by SIGSEGV"),
        ("echo objective 999", "wrote no solution: objective 999"),
        ('printf "[1,2,3,4,5,6]\\n[1,2]" > "$2"', "solution.txt:2: the weight 600 is over"),
        ('echo hello > "$2"', "this is no solution"),
    ],
)
def test_a_failed_program_has_its_cause_and_keeps_its_output(body, cause):
    program(f"echo begun\n{body}")
    run = one_run(Command(TEMPLATE))
    assert (run.objective, cause in run.error) == (None, True), run.error
    assert kept("stdout.txt")[0].startswith("begun")


CHILDREN = "sleep 600 & a=$!; setsid sleep 600 & echo $$ $a $! > draft; mv draft pids; "


def test_a_run_that_overstays_is_ended_with_its_children():
    program(f"trap '' TERM; {CHILDREN} wait")
    assert "overstayed its 0.5 s and a grace of 1 s" in (
        one_run(Command(TEMPLATE), time_limit=0.5, grace=1).error
    )
    assert all(map(is_gone, kept("pids")[0].split()))


def test_children_do_not_outlive_a_finished_run():
    program(f'{CHILDREN} printf "{VALID}" > "$2"')
    assert one_run(Command(TEMPLATE)).objective == OPTIMUM
    assert all(map(is_gone, kept("pids")[0].split()))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_study_leaves_no_process_and_resumes(spawn, wait_until, number):
    program(
        f'[ $3 = 2 -a ! -e {os.getcwd()}/again ] && {{ {CHILDREN} wait; }}; printf "{VALID}" > $2'
    )
    words = ["--command", TEMPLATE]
    process = spawn("bench thesis.ttp --runs 2 --jobs 1 -t 600 -o study", *words)
    wait_until(lambda: kept("pids"))
    wait_until(lambda: read_runs("study"))  # The next run starts while one is being stored.
    process.send_signal(number)
    process.wait(60)
    wait_until(lambda: all(map(is_gone, kept("pids")[0].split())))
    (finished,) = read_runs("study")

    Path("again").touch()
    assert spawn("bench thesis.ttp --runs 2 -t 600 -o study", *words).wait(60) == 0
    assert read_runs("study")[0] == finished
    assert read_runs("study")[1].objective == OPTIMUM


def test_a_changed_program_is_refused_and_a_failed_template_may_be_mended():
    program(f'printf "{VALID}" > "$2"')
    assert one_run(Command("./mine {output} {instance}")).error
    assert not one_run(Command(TEMPLATE)).error
    with pytest.raises(InputError, match="algorithm 'mine' was"):
        one_run(Command(f"{TEMPLATE} more"))
    program("exit 1")
    with pytest.raises(InputError, match=r"'mine' has changed \(./mine\)"):
        one_run(Command(TEMPLATE))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--command 'x=mine {instance}' -t 1", "did you mean './mine'?"),
        ("--command 'x=./mine {instanse}' -t 1", "did you mean 'instance'?"),
        ("--command 'x=./mine {output}' -t 1", "never names the {instance}"),
        ("--command 'x=./mine \"{instance}' -t 1", "quotation"),
        ("--command 'x=./mine {instance}' --iterations 1", "needs a time limit"),
        ("--function x=absent:f -t 1", "No module named 'absent'"),
        ("--function x=json:lods -t 1", "did you mean 'loads'?"),
        ("--function x=json:loads -t 1", "must take (instance, seed, time_limit)"),
        ("--function x=json -t 1", "MODULE:NAME"),
        ("-t 1", "--command or --function"),
    ],
)
def test_a_mistake_is_refused_before_the_study_begins(cli, words, cause):
    program("")
    cli("bench thesis.ttp --runs 1 -o study", *shlex.split(words)).assert_refused(cause)
    assert not Path("study").exists()


def test_a_function_prints_reports_and_is_scored_by_us():
    best = [0, 1, 5, 4, 3, 2]

    def mine(instance, seed, time_limit, report):
        print("hello", instance.num_cities, seed, time_limit)
        os.write(1, b"from C\n")
        for items in ([], [0, 2, 4], [2]):
            report(Solution(best, items=items))
        return Solution(best, items=[4, 0, 2])

    run = one_run(mine)
    assert (run.algorithm, run.objective) == ("mine", OPTIMUM)
    assert kept("stdout.txt") == ["hello 6 1 60.0\nfrom C\n"]
    history = json.loads(next(Path("study").rglob("1.history.json")).read_text())["history"]
    assert [row[1] for row in history] == [-142.5, OPTIMUM]


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda *_: 1 / 0, "it raised ZeroDivisionError: division by zero"),
        (lambda *_: None, "returned None"),
        (lambda *_: os.abort(), "SIGABRT"),
        (lambda *_: os._exit(0), "without returning"),
        (lambda *_: Solution(range(6), items=[0, 1]), "over the capacity"),
        (lambda *_: Solution(range(6), [0, 0]), "one flag for each"),
        (lambda *_: __import__("time").sleep(600), "overstayed"),
    ],
)
def test_a_failed_function_has_its_cause(function, cause):
    limits = {"time_limit": 0.1, "grace": 0.2} if cause == "overstayed" else {}
    assert cause in one_run(Function(function, label="f"), **limits).error


def test_a_script_needs_no_guard():
    Path("helper.py").write_text("ITEMS = [0, 2, 4]")
    Path("script.py").write_text(
        "import ttpsolve, helper\n"
        "from ttpsolve.experiments import bench\n"
        "def mine(instance, seed, time_limit):\n"
        "    return ttpsolve.Solution([0, 1, 5, 4, 3, 2], items=helper.ITEMS)\n"
        "print(bench('thesis.ttp', [mine, 'ls'], runs=1, time_limit=60, folder='s')[0].objective)"
    )
    assert float(subprocess.check_output([sys.executable, "script.py"])) == OPTIMUM


def test_the_examples_and_a_report_that_runs_nothing(cli, town):
    shutil.copytree(EXAMPLES, "examples")
    output = cli(
        "bench town.ttp --runs 1 -t 0.3 -o study --function f=examples/own_function.py:search",
        "--command",
        f"p={sys.executable} examples/own_program.py {{instance}} {{output}} {{seed}}",
    )
    assert output.status == 0, output.err
    start = ttpsolve.evaluate(town, Solution(range(40), items=[])).objective
    assert all(run.objective > start for run in read_runs("study"))

    manifest = json.loads(Path("study/manifest.json").read_text())
    manifest["algorithms"] = {"p": {"command": ["touch", "ran"]}, "f": {"function": "trap:f"}}
    Path("study/manifest.json").write_text(json.dumps(manifest))
    Path("study/trap.py").write_text("open('ran', 'w')")
    assert "touch ran" in report("study").summary
    assert not list(Path().rglob("ran"))


def test_two_files_of_one_name_are_two_algorithms():
    for folder, items in (("old", []), ("new", [0, 2, 4])):
        os.mkdir(folder)
        Path(folder, "choice.py").write_text(f"ITEMS = {items}")
        Path(folder, "algo.py").write_text(
            "import ttpsolve\nfrom choice import ITEMS\n"
            "def make(items):\n"
            "    return lambda *_: ttpsolve.Solution([0, 1, 5, 4, 3, 2], items=items)\n"
            "search = make(ITEMS)"
        )
    both = [Function(f"{folder}/algo.py:search", label=folder) for folder in ("old", "new")]
    runs = bench("thesis.ttp", both, runs=1, time_limit=60, folder="study")
    assert [run.objective for run in runs] == [-142.5, OPTIMUM]
    Path("old/random.py").touch()
    with pytest.raises(InputError, match="its name is taken"):
        one_run(Function("old/random.py:search"))


def test_other_arguments_under_one_label_are_refused():
    def mine(instance, seed, time_limit, item):
        return Solution(range(6), items=[item])

    one_run(functools.partial(mine, item=0))
    with pytest.raises(InputError, match="algorithm 'mine' was"):
        one_run(functools.partial(mine, item=1))
