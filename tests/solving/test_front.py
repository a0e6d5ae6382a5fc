import itertools
import os
from pathlib import Path

import pytest

import ttpsolve
from reference import THESIS
from ttpsolve import front, parts
from ttpsolve.catalogue import _tables

#: Time and profit in table 3.3 of Nieto Fuentes (2018), which truncates.
TABLE = [
    (50, 0), (50.028, 40), (50.354, 62), (50.620, 70), (50.841, 92), (62.009, 112), (62.708, 120),
    (63.287, 142), (95.571, 300), (96.392, 340), (100.504, 362), (108.870, 370), (112.965, 392),
]  # fmt: skip


def test_the_front_of_the_thesis():
    found = front(THESIS, time_limit=600)
    assert found.exact
    assert [score.profit for score in found.evaluations] == [profit for _, profit in TABLE]
    assert [score.time for score in found.evaluations] == pytest.approx(
        [t for t, _ in TABLE], abs=1e-3
    )


def test_a_subset_keeps_the_extremes_and_the_most_hypervolume():
    whole, four = front(THESIS, time_limit=600), front(THESIS, time_limit=600, max_solutions=4)
    first, *inner, last = whole.evaluations
    rivals = [ttpsolve.Front((), (first, *pair, last)) for pair in itertools.combinations(inner, 2)]
    assert four.evaluations == max(rivals, key=lambda rival: rival.hypervolume(200)).evaluations
    assert ttpsolve.Front((), (whole.evaluations[0], last)).hypervolume(
        last.time + 2, 2
    ) == pytest.approx(780)


def test_a_searched_front_is_non_dominated_and_reaches_the_best_knapsack(town):
    scores = front(town, time_limit=1, seed=1, max_solutions=20).evaluations
    assert 2 < len(scores) <= 20
    assert all(a.time < b.time and a.profit < b.profit for a, b in itertools.pairwise(scores))
    assert (
        scores[-1].profit
        == parts.knapsack(town.profits, town.weights, town.capacity) @ town.profits
    )


def test_files_are_written_checked_and_drawn(cli):
    assert cli("front thesis.ttp -t 600 -o team --plot front.png").status == 0
    assert Path("team.x").read_text().endswith("\n\n1 2 4 3 5 6\n1 0 1 1 1\n\n")
    assert Path("front.png").read_bytes().startswith(b"\x89PNG")
    assert len(cli("check thesis.ttp team.x --json").json["solutions"]) == 13
    Path("team.f").write_text(Path("team.f").read_text().replace(" 40\n", " 41\n"))
    wrong = cli("check thesis.ttp team.f")
    assert wrong.status == 1
    assert "point 2" in wrong.err


def test_the_hypervolume_for_a_reference_point(cli):
    found = cli("front thesis.ttp -t 600 -o team --reference 51 60 --json").json
    # The times and profits of TABLE, from the third row to the fifth.
    by_hand = (51 - 50.3547) * 2 + (51 - 50.6208) * 8 + (51 - 50.8416) * 22
    assert found["hypervolume"] == pytest.approx(by_hand, abs=0.02)
    checked = cli("check thesis.ttp team.x --reference 51 60 --json").json
    assert checked["hypervolume"] == found["hypervolume"]


def test_a_subset_is_chosen_for_the_reference_point(cli):
    whole = front(THESIS, time_limit=600).evaluations
    best = max(
        ttpsolve.Front((), pair).hypervolume(51, 60) for pair in itertools.combinations(whole, 2)
    )
    extremes = cli("front thesis.ttp -t 600 -o team --max-solutions 2 --json").json["points"]
    assert [profit for _, profit in extremes] == [whole[0].profit, whole[-1].profit]
    words = "front thesis.ttp -t 600 -o team --max-solutions 2 --reference 51 60 --keep-best --json"
    assert cli(words).json["hypervolume"] == best > 0
    assert cli("check thesis.ttp team.x --reference 51 60 --json").json["hypervolume"] == best


def test_a_reference_point_that_nothing_reaches_still_gives_solutions():
    for point in (0, 0), (1e9, 1e9), (0, 1e9):
        found = front(THESIS, time_limit=600, max_solutions=2, reference=point)
        assert len(set(found.evaluations)) == 2


@pytest.mark.parametrize("point", [5, (1,), ("1", 2), (float("nan"), 0), (1, float("inf"))])
def test_a_bad_reference_point_is_refused(point):
    with pytest.raises(ttpsolve.InputError, match="reference"):
        front(THESIS, reference=point)


def test_a_submission_to_gecco_2019(cli, made_maps, monkeypatch):
    made_maps("a280")
    name = "a280_n279_bounded-strongly-corr_01"
    box = ["7", *_tables.boxes()[name][1:]]
    monkeypatch.setitem(_tables.boxes(), name, box)
    output = cli(f"front {name} absent thesis.ttp -t 0.5 --team us -o out")
    assert output.status == 2
    assert sorted(os.listdir("out")) == [
        f"us_{problem}.{ending}" for problem in ("a280-n279", "thesis") for ending in "fx"
    ]
    found = ttpsolve.read_front("out/us_a280-n279", ttpsolve.load(name))
    assert len(found.solutions) <= 7
    share = found.hypervolume(5444.207) / (42036 * (5444.207 - 2613))
    assert f"hypervolume {share:.6f} of GECCO 2019's box; the best published is 0.898" in output.out


@pytest.mark.parametrize(("team", "cause"), [("my_team", "'my-team'"), ("a/b", "file's name")])
def test_a_teams_name_follows_the_rules(cli, team, cause):
    cli("front thesis.ttp -o entry --team", team).assert_refused(cause)
    assert not Path("entry").exists()


def test_a_limit_that_leaves_no_search_gets_a_warning(cli):
    assert "left no time to search" in cli("front town.ttp -t 1e-6 -o f").err
    assert cli("front thesis.ttp -t 600 -o g").err == ""


@pytest.mark.parametrize("given", ["team", "team.f"])
def test_a_saved_front_is_drawn(cli, given):
    cli("front thesis.ttp -t 600 -o team")
    assert cli(f"plot thesis.ttp {given} -o front.svg --figure-size 4 3").status == 0
    picture = Path("front.svg").read_text()
    assert ">profit<" in picture
    assert 'width="288pt" height="216pt"' in picture
