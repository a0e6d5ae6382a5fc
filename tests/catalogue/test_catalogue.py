import csv
import gzip
import os
import shutil
from pathlib import Path

import pytest

import ttpsolve
from reference import contents
from ttpsolve import InputError
from ttpsolve.catalogue import entries, identify
from ttpsolve.catalogue._gap import gap

NAME = "eil76_n75_bounded-strongly-corr_01"


@pytest.fixture
def eil76(made_maps):
    made_maps("eil76")
    return ttpsolve.load(NAME)


def test_the_sets_and_patterns():
    sizes = [len(entries(*words)) for words in ([], ["competition"], ["standard"], ["thesis"])]
    assert sizes == [9720, 9, 60, 14]
    assert len(entries("a280_*_01", "competition")) == 12 + 8
    assert all(entry.published is not None and entry.source for entry in entries())


@pytest.mark.parametrize(
    ("name", "capacity", "rent"),
    [  # From TTPLib's table of features (Polyakovskiy et al., 2014).
        ("a280_n279_bounded-strongly-corr_01", 25936, 5.61),
        ("a280_n1395_uncorr-similar-weights_05", 637010, 72.7),
        ("a280_n2790_uncorr_10", 1262022, 208.53),
    ],
)
def test_a_name_gives_ttplibs_numbers(made_maps, name, capacity, rent):
    made_maps("a280")
    instance = ttpsolve.load(name)
    assert (instance.capacity, instance.rent, instance.edge_weight_type) == (
        capacity,
        rent,
        "CEIL_2D",
    )
    assert identify(instance).name == name


def test_a_file_wins_over_a_name_and_a_folder_does_not(eil76):
    os.mkdir(NAME)
    assert ttpsolve.load(NAME).num_cities == 76
    os.rmdir(NAME)
    shutil.copy("thesis.ttp", NAME)
    assert ttpsolve.load(NAME).num_cities == 6


@pytest.mark.parametrize(
    ("typed", "suggestion"),
    [
        ("eil76_n75_bounded-strongly-cor_01", f"mean '{NAME}'"),
        ("EIL76_n75_bounded-strongly-corr_01", f"mean '{NAME}'"),
        (f"{NAME}.ttp", f"the name '{NAME}'"),
        ("a280-n279", "mean 'a280_n279_bounded-strongly-corr_01'"),
        ("eil76", "instances 'eil76_\\*'"),
        ("competiton", "mean 'competition'"),
        ("standard", "60 instances"),
    ],
)
def test_a_near_miss_gets_suggestions(typed, suggestion):
    with pytest.raises(InputError, match=suggestion):
        ttpsolve.load(typed)


def test_every_command_takes_a_name(cli, eil76):
    solved = cli(f"{NAME} --iterations 2 --json").json["output"]
    assert solved.startswith(f"{NAME}.ttp.auto.")
    for command in (
        f"check {NAME} {solved}",
        f"pack {NAME} {solved}",
        f"plot {NAME} {solved} -o p.png",
        f"front {NAME} -t 0.2 -o f",
        f"bench {NAME} -a ls --runs 1 --iterations 1 -o study",
    ):
        assert cli(command).status == 0, command


def test_a_value_that_was_cut_at_the_decimal_point_is_tied_and_not_passed():
    (entry,) = entries("a280_n1395_uncorr-similar-weights_05")
    assert entry.ours == 116_814.79
    assert (entry.best_known, entry.best_known_source) == (116_814, "GECCO 2023")


def test_instances_lists_without_a_map(cli):
    lines = cli("instances competition").out.splitlines()
    assert len(lines) == 10
    name, cities, items, best, found_by, published, ours, source = lines[5].split()
    assert (name, cities, items) == ("fnl4461_n22300_uncorr-similar-weights_05", "4461", "22300")
    assert (best, found_by, source) == (ours, "ttpsolve", "CoCo+")
    assert float(published) == pytest.approx(1_660_563, abs=0.5)
    assert cli("instances eil51_n50_uncorr_0[12] --json").json[1]["rent"] > 0
    cli("instances a28_*").assert_refused("no such benchmark instance")
    cli("instances -o all").assert_refused("17 GB")


def test_instances_writes_files_and_spares_an_edited_one(cli, eil76):
    assert cli("instances eil76_n75_*_01 -o out").status == 0
    assert contents(ttpsolve.read(f"out/{NAME}.ttp")) == contents(eil76)
    assert len(os.listdir("out")) == 3
    ttpsolve.write_instance(f"out/{NAME}.ttp", eil76.replace(rent=1))
    cli("instances eil76_n75_*_01 -o out").assert_refused("left as it is")
    assert ttpsolve.read(f"out/{NAME}.ttp").rent == 1


def test_a_folder_of_maps(made_maps):
    content = made_maps("eil76")
    os.remove("maps/eil76.tsp")
    with pytest.raises(InputError, match=r"TTPSOLVE_TSPLIB names .*maps, which holds no eil76"):
        ttpsolve.load(NAME)
    Path("maps/eil76.tsp.gz").write_bytes(gzip.compress(content.replace(b"\n", b"\r\n")))
    assert ttpsolve.load(NAME).num_items == 75
    Path("maps/eil76.tsp").write_bytes(content.decode().encode("utf-16"))
    assert ttpsolve.load(NAME).num_items == 75
    Path("maps/eil76.tsp").write_bytes(content.replace(b".0\n", b".5\n", 1))
    with pytest.raises(InputError, match="not those of TSPLIB's eil76"):
        ttpsolve.load(NAME)


def test_a_renamed_copy_counts_and_an_edited_one_does_not(eil76):
    def nudged(array):
        changed = array.copy()
        changed[-1] -= 1
        return changed

    assert identify(eil76.replace(name="other")).name == NAME
    edits = {
        **{key: nudged(getattr(eil76, key)) for key in ("coordinates", "profits", "weights")},
        "item_cities": nudged(eil76.item_cities),
        "capacity": eil76.capacity + 1,
        "rent": eil76.rent + 0.001,
        "min_speed": 0.2,
        "max_speed": 2,
        "edge_weight_type": "EUC_2D",
    }
    assert [key for key, value in edits.items() if identify(eil76.replace(**{key: value}))] == []


def test_solve_check_and_report_show_the_gap(cli, eil76):
    ttpsolve.write_instance("copy.ttp", eil76)
    ttpsolve.write_instance(f"{NAME}.ttp", eil76.replace(rent=1))
    solved = cli("copy.ttp --iterations 2 -o s --json").json
    shortfall = 100 * (4108.76 - solved["objective"]) / 4108.76
    assert solved["benchmark"]["gap_to_published"] == pytest.approx(shortfall)
    assert f"4108.76 (LARC); this result is {abs(shortfall):.2f}%" in cli("check copy.ttp s").out
    assert "best known" not in cli(f"check {NAME}.ttp s").out

    cli(f"bench copy.ttp {NAME}.ttp -a ls --runs 1 --iterations 1 -o study")
    assert "4108.76" in cli("report study").out
    with open("study/tables/summary.csv", newline="") as file:
        known = {row["instance"]: row["best known"] for row in csv.DictReader(file)}
    assert known == {"copy": "4108.76", NAME: ""}


def test_a_tie_within_the_rounding_is_no_gap():
    assert [gap(23277.71, 23278), gap(96519.129, 96519.12), gap(-110, -100)] == [0, 0, 10]
    assert gap(4108.5, 4108.76) > 0


def test_a_study_of_files_resumes_by_name(cli, eil76):
    ttpsolve.write_instance(f"{NAME}.ttp", eil76)
    cli(f"bench {NAME}.ttp -a ls --runs 1 --iterations 1 -o study")
    assert "1/1" in cli(f"bench {NAME} -a ls --runs 2 --iterations 1 -o study").err
