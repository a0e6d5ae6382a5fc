import gzip
import json
import os
import re
import shutil
import signal
import struct
import subprocess
import sys
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve.cli import _commands


def test_solve_writes_a_competition_file_that_check_accepts(cli):
    solved = cli("thesis.ttp --json")
    name = solved.json["output"]
    assert solved.status == 0
    assert re.fullmatch(r"thesis\.ttp\.auto\.\d{13}", name)
    assert Path(name).read_text() == "[1,2,6,5,4,3]\n[1,3,5]\n"
    assert {"algorithm", "seed", "runtime"} <= solved.json.keys()
    assert "time limit 1 s" in solved.err
    assert "110.74  enumeration" in solved.err
    checked = cli("check thesis.ttp --json", name).json
    assert all(
        checked[key] == solved.json[key]
        for key in ("objective", "profit", "time", "distance", "weight")
    )


def test_options_reach_the_solver(cli, town):
    output = cli(
        "solve town.ttp -a ils --set segments=5 --tour grasp --packing greedy "
        "--iterations 4 --seed 3 -o s -q"
    )
    expected = ttpsolve.solve(
        town,
        "ils",
        parameters={"segments": 5},
        tour="grasp",
        packing="greedy",
        iterations=4,
        seed=3,
    )
    assert (output.status, output.out, output.err) == (0, "", "")
    assert ttpsolve.read_solution("s", town) == expected.solution
    resumed = cli("town.ttp --initial s -o s -t 600 --json --target", expected.objective)
    assert resumed.json["stop_reason"] == "target"


def test_check_says_why_a_solution_is_invalid(cli):
    Path("s").write_text("[1,2,3,4,5,6]\n[1,2]\n")
    output = cli("check thesis.ttp s --json")
    assert (output.status, output.json["valid"]) == (1, False)
    assert "over the capacity 500 by 100" in output.err


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("absent.ttp", "absent.ttp: No such file"),
        ("check . s", "directory"),
        ("solve", "INSTANCE"),
        ("thesis.ttp --fast", "--fast"),
        ("thesis.ttp -t nan", "finite"),
        ("thesis.ttp -t 0", "time-limit"),
        ("thesis.ttp -a best", "choose from"),
        ("thesis.ttp -a ils --set segments", "NAME=VALUE"),
        ("thesis.ttp -a ils --set segments=many", "from 3 to 1000"),
        ("thesis.ttp -a dma --set population=-1", "population"),
        ("thesis.ttp --lkh LKH", "not 'lkh'"),
        ("thesis.ttp -o absent/s", "cannot be written"),
        ("pack thesis.ttp t -o .", "folder"),
        ("thesis.ttp -t 2x", "10m"),
        ("benhc thesis.ttp --runs 3", "did you mean 'bench'?"),
        ("thesis.ttp -a dam", "choose from"),
        ("thesis.ttp -a dma --set popluation=4", "it has"),
        ("thesis.ttp --packing gredy", "choose from"),
        ("thesis.ttp --tour Nearest", "choose from"),
        ("thesis.ttp town.ttp -a dam -o many", "choose from"),
        ("thesis.ttp town.ttp --initial town.ttp", "must be a folder"),
        ("thesis.ttp town.ttp --initial s", "No such file or folder"),
        ("thesis.ttp town.ttp -o town.ttp", "must be a folder"),
        ("thesis.ttp -o ./thesis.ttp", "overwrite"),
        ("thesis.ttp --initial town.ttp", "town.ttp:1"),
        ("check thesis.ttp absent.x", "absent.x"),
        ("town.ttp -a exact", "use auto"),
    ],
)
def test_bad_usage_gets_one_line_and_leaves_no_file(cli, command, words):
    cli(command).assert_refused(words)
    assert sorted(os.listdir()) == ["thesis.ttp", "town.ttp"]


def test_standard_input_to_standard_output(spawn):
    process = spawn("- -o /dev/stdout", stdin=subprocess.PIPE)
    out, _ = process.communicate(gzip.compress(Path("thesis.ttp").read_bytes()))
    assert (process.returncode, out) == (0, b"[1,2,6,5,4,3]\n[1,3,5]\n")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_a_bar(spawn):
    import fcntl
    import termios

    screen, terminal = os.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    assert spawn("town.ttp --iterations 5", stderr=terminal).wait() == 0
    assert re.search(rb"%\|.*best -?\d", os.read(screen, 1 << 16))
    os.close(screen)
    os.close(terminal)


def test_pack_takes_solutions_and_tours(cli):
    Path("t.tour").write_text("TOUR_SECTION\n1 2 6 5 4 3\n-1\n")
    assert cli("pack thesis.ttp t.tour --packing exact -o s --json").json["profit"] == 362
    assert cli("pack thesis.ttp s --packing empty -o s --json").json["distance"] == 57


def test_algorithms_lists_sources_and_defaults(cli):
    text = cli("algorithms").out
    assert all(word in text for word in ("dma:", "Alg. 37", "alpha=0.5", "population=40"))


def test_help_is_the_same_for_script_and_module(spawn):
    script = subprocess.check_output([Path(sys.executable).with_name("ttpsolve"), "--help"])
    assert script == spawn("--help").communicate()[0]
    assert b"bench" in script


@pytest.mark.parametrize(
    ("module", "command", "extra"),
    [
        ("matplotlib", "plot thesis.ttp s -o s.png", "plot"),
        ("scipy", "report study", "study"),
        (
            "distributed",
            "bench thesis.ttp -a ls --runs 1 -t 1 --out s --scheduler tcp://127.0.0.1:1",
            "cluster",
        ),
    ],
)
def test_a_missing_extra_names_its_install_command(cli, monkeypatch, module, command, extra):
    monkeypatch.setitem(sys.modules, module, None)
    cli(command).assert_refused(f'pip install ".[{extra}]"')


@pytest.mark.parametrize(
    ("text", "seconds"), [("10m", 600), ("2h", 7200), ("1h30m", 5400), ("1.5s", 1.5), ("1e2", 100)]
)
def test_a_time_has_units(cli, text, seconds):
    assert cli("thesis.ttp --json -t", text).json["time_limit"] == seconds


def test_every_output_has_three_spellings():
    spellings = [
        set(option.opts)
        for name in _commands.list_commands(None)
        for option in _commands.get_command(None, name).params
        if {"-o", "--out", "--output"} & set(option.opts)
    ]
    assert spellings == [{"-o", "--out", "--output"}] * 9


def test_many_instances_get_a_file_each_and_a_bad_one_is_passed_over(cli):
    os.mkdir("more")
    shutil.copy("thesis.ttp", "more/copy.ttp")
    Path("more/broken.ttp").write_text("nothing")
    output = cli("solve thesis.ttp absent.ttp more town.ttp --iterations 2 --json -o out")
    lines = {row["instance"]: row for row in map(json.loads, output.out.splitlines())}
    assert output.status == 2
    assert [name for name, row in lines.items() if "error" in row] == ["absent.ttp", "broken"]
    assert [re.sub(r"\d{13}$", "TIME", name) for name in sorted(os.listdir("out"))] == [
        f"{name}.ttp.auto.TIME" for name in ("copy", "thesis", "town")
    ]
    town = lines["town"]
    assert cli("check town.ttp --json", town["output"]).json["objective"] == town["objective"]


def test_one_instance_into_a_folder(cli):
    assert cli("thesis.ttp -o new/ --json").json["output"].startswith("new/thesis.ttp.auto.")


def test_a_signal_ends_the_whole_batch(spawn, wait_until):
    process = spawn("solve town.ttp thesis.ttp -t 600 -o out")
    wait_until(lambda: list(Path().glob("out/town*")))
    process.terminate()
    assert process.wait(60) == 128 + signal.SIGTERM
    assert len(os.listdir("out")) == 1


def test_a_picture_leaves_the_search_half_of_a_short_limit(cli, monkeypatch):
    limits = []

    def front(instance, time_limit, **options):
        limits.append(time_limit)
        return ttpsolve.front(instance, time_limit=time_limit, **options)

    monkeypatch.setattr("ttpsolve.cli.commands.front.front", front)
    assert cli("front town.ttp -t 0.2 -o f --plot f.png").status == 0
    assert limits == [0.1]


@pytest.mark.parametrize(
    ("word", "hint"), [("dma", "'-a dma'"), ("60", "'-t 60'"), ("x.ttp", "No such")]
)
def test_a_stray_word_starts_no_batch(cli, word, hint):
    cli(f"solve thesis.ttp {word} -t 0.2 -o best.txt").assert_refused(hint)
    assert sorted(os.listdir()) == ["thesis.ttp", "town.ttp"]


def test_a_closed_pipe_is_no_invalid_solution(spawn, samples):
    reader, writer = os.pipe()
    os.close(reader)
    process = spawn("check five.ttp five.txt", stdout=writer)
    os.close(writer)
    assert (process.communicate()[1], process.returncode) == (b"", 141)


def test_help_cuts_no_sentence(cli):
    listing = cli("--help").out.partition("Commands:")[2]
    assert "..." not in listing
    assert "GECCO 2019." in " ".join(listing.split())


def test_generate_writes_no_file_that_cannot_be_read(cli, monkeypatch):
    monkeypatch.setattr(ttpsolve._core, "MAX_FILE_BYTES", 1000)
    cli("generate --cities 99 --items-per-city 1 --type uncorr --capacity 5 -o big").assert_refused(
        "can be read"
    )
    assert not Path("big").exists()


def test_an_orienteering_summary_shows_the_time_limit(cli):
    cli(
        "generate --cities 9 --items-per-city 1 --type uncorr --capacity 5 --max-time 900 -o i.thop"
    )
    assert re.search(r"time +[\d.]+ of at most 900.00", cli("i.thop --iterations 9").out)
