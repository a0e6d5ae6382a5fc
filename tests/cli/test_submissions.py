import shutil
from pathlib import Path

import pytest

import ttpsolve
from reference import plain_solution
from ttpsolve import catalogue

FIRST, SECOND, *OTHERS = (entry.name for entry in catalogue.entries("competition"))
NIGHT = "town.ttp thesis.ttp --keep-best --seed 1 -o cec"
WEAK = "-a ls --tour random --iterations 1"


def files(folder="cec"):
    return sorted(path.name for path in Path(folder).iterdir())


def objective_in(town, folder="cec"):
    (path,) = Path(folder).glob("town.ttp.*")
    return ttpsolve.evaluate(town, ttpsolve.read_solution(path, town)).objective


def test_each_night_leaves_the_best_file_of_each_instance(cli, town):
    assert cli(f"{NIGHT} {WEAK}").status == 0
    weak = objective_in(town)
    assert cli(f"{NIGHT} --iterations 200").status == 0
    best, names = objective_in(town), files()
    assert best > weak
    assert len(names) == 2
    assert names[1].startswith("town.ttp.auto.")

    shown = cli(f"town.ttp --keep-best --seed 1 -o cec {WEAK} --json").json
    assert (shown["objective"], shown["this_run"]) == (best, weak)
    assert shown["output"] == f"cec/{names[1]}"
    assert files() == names
    assert not Path("cec.kept").exists()


def test_files_that_we_did_not_write_are_moved_and_never_lost(cli, town):
    Path("cec").mkdir()
    ttpsolve.write_solution("cec/town.ttp.my.method.1", plain_solution(town))
    Path("cec/town.ttp.broken.2").write_text("[1,2")
    Path("cec/notes.txt").write_text("mine")
    contents = {path.read_bytes() for path in Path("cec").glob("town*")}
    assert "cec.kept" in cli(f"{NIGHT} --iterations 50").err
    assert [name.split(".")[0] for name in files()] == ["notes", "thesis", "town"]
    assert {path.read_bytes() for path in Path("cec.kept").iterdir()} == contents


def test_a_better_file_of_another_solver_stays(cli, town):
    Path("cec").mkdir()
    best = ttpsolve.solve(town, iterations=200, seed=1, output="cec/town.ttp.mine.7")
    cli(f"{NIGHT} {WEAK}")
    assert "town.ttp.mine.7" in files()
    assert objective_in(town) == best.objective


def test_earlier_files_stay_if_the_new_one_cannot_be_written(cli, monkeypatch):
    cli(f"{NIGHT} {WEAK}")
    before = files()

    def fail(*_):
        raise OSError("the disk is full")

    monkeypatch.setattr("ttpsolve._io.output.Output.write", fail)
    monkeypatch.setattr("tempfile.tempdir", str(Path.cwd()))
    assert cli(f"{NIGHT} --iterations 200").status == 2
    assert files() == before


def test_runs_at_the_same_time_leave_the_best_of_them(spawn, town):
    runs = [spawn(f"town.ttp --keep-best -o cec/ {WEAK} --seed {seed}") for seed in range(4)]
    assert [run.wait(60) for run in runs] == [0] * 4
    results = (ttpsolve.solve(town, "ls", tour="random", iterations=1, seed=n) for n in range(4))
    assert objective_in(town) == max(result.objective for result in results)


def test_two_instances_of_one_name_do_not_replace_each_other(cli, town):
    Path("other").mkdir()
    shutil.copy("thesis.ttp", "other/town.ttp")
    output = cli("town.ttp other/town.ttp --keep-best -o cec --iterations 5 -q")
    output.assert_refused("another instance")
    assert objective_in(town) > 0


def test_instances_whose_names_begin_alike_keep_their_files(cli):
    names = ["town.ttp", "town.thop", "town.ttp.low.ttp", "town.txt"]
    for name in names[1:]:
        shutil.copy("thesis.ttp", name)
    for name in names * 2:
        assert cli(f"solve {name} --keep-best --initial cec -o cec/ --iterations 2").status == 0
    assert sorted(name.rsplit(".", 2)[0] for name in files()) == sorted(names)
    assert cli("check . cec --json").json["missing"] == ["thesis"]


def test_links_and_other_files_in_the_current_folder_stay(cli):
    first = cli(f"town.ttp {WEAK} --json").json["output"]
    Path("town.ttp.latest.1").symlink_to(first)
    shutil.copy("town.ttp", "town.ttp.bak.1")
    assert cli("town.ttp --keep-best --iterations 50").status == 0
    assert Path("town.ttp.latest.1").is_symlink()
    assert Path("town.ttp.bak.1").exists()
    assert not Path(first).exists()


def test_check_finds_the_front_of_an_own_instance(cli):
    shutil.copy("thesis.ttp", "mine.txt")
    cli("front mine.txt --team us -o gecco")
    assert cli("check mine.txt gecco --json").json["missing"] == []


def test_each_instance_starts_from_its_best_in_a_folder(cli, town):
    first_night = cli(f"{NIGHT} --initial cec --iterations 200")
    assert (first_night.status, first_night.err.count("no solution to start from")) == (0, 2)
    best = objective_in(town)
    ttpsolve.write_solution("cec/town.ttp.weak.1", plain_solution(town))
    Path("cec/town.ttp.broken.2").write_text("[1,2")
    output = cli(f"town.ttp thesis.ttp --initial cec -o next {WEAK}")
    assert objective_in(town, "next") >= best
    assert "warning: cec/town.ttp.broken.2" in output.err


def test_check_lists_gaps_and_missing_instances(cli, made_maps):
    made_maps("a280")
    cli(f"solve {FIRST} {SECOND} --iterations 2 -o cec")
    found = cli("check cec --json").json
    assert (found["valid"], found["missing"]) == (True, OTHERS)
    output = cli("check cec")
    assert output.status == 0
    for one, line in zip(found["files"], output.out.splitlines()[1:3], strict=True):
        alone = cli("check --json", one["instance"], one["file"]).json
        gap = alone["benchmark"]["gap_to_best_known"]
        assert (one["objective"], one["gap_to_best_known"]) == (alone["objective"], gap)
        assert line.split()[:2] == [one["instance"], f"{one['objective']:.2f}"]
        assert f"{gap:.2f}%" in line
    assert output.out.split("missing:")[1].split() == OTHERS


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        (f"{SECOND}.ttp.mine.1", "is missing"),
        ("notes.txt", "its name is not"),
        ("town.ttp.auto.1", "check INSTANCES FOLDER"),
        ("team_a280-n279.x", "team_a280-n279.f: No such file"),
    ],
)
def test_check_names_each_bad_file_and_goes_on(cli, made_maps, name, reason):
    made_maps("a280")
    cli(f"solve {FIRST} --iterations 2 -o cec/")
    Path("cec", name).write_text("[1,2]\n[]\n")
    Path("cec/.DS_Store").write_text("")
    output = cli("check cec")
    assert output.status == 1
    assert f"invalid: cec/{name}" in output.err
    assert reason in output.err
    assert "1 of 2 files are valid" in output.out
    assert output.out.split("missing:")[1].split() == [SECOND, *OTHERS]


def test_check_takes_fronts_and_the_limit_on_their_solutions(cli, made_maps):
    made_maps("a280")
    cli(f"front {FIRST} -t 0.3 --team us -o gecco")
    (one,) = cli("check gecco --json").json["files"]
    assert one["hypervolume"] == cli("check --json", FIRST, one["file"]).json["hypervolume"]
    for path in Path("gecco").iterdir():
        path.write_text((path.read_text() + "\n") * 101)
    assert "the rules allow 100" in cli("check gecco").err


def test_check_takes_your_own_instances(cli):
    for _ in range(2):
        cli("town.ttp --iterations 2 -o cec/")
    output = cli("check . cec --json")
    assert (output.status, output.json["missing"]) == (0, ["thesis"])
    assert "town has 2 files" in output.err


def test_check_refuses_what_is_no_submission(cli):
    Path("cec").mkdir()
    cli("check cec").assert_refused("holds no file")
    cli("check town.ttp").assert_refused("no such folder")
