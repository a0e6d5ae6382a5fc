"""The best known value is the higher of the published one and ours, wherever it is shown."""

import csv
import dataclasses
import io
from pathlib import Path

import pytest

import ttpsolve
from ttpsolve.catalogue import _tables, entries
from ttpsolve.catalogue._gap import gap, passes

NAME = "eil76_n75_uncorr_03"


@pytest.fixture
def known(made_maps, monkeypatch):
    """Writes a solution to `s`, and returns a function that sets the known values around it."""
    made_maps("eil76")
    result = ttpsolve.solve(ttpsolve.load(NAME), iterations=2, seed=1)
    ttpsolve.write_solution("s", result.solution)
    Path("runs.csv").write_text(f"instance,algorithm,objective\n{NAME},mine,{result.objective}\n")

    def set_values(published, ours):
        run = _tables.Run(str(result.objective + ours), "0.3.0", "1", "400", "")
        weak = (result.objective + published, "2014")
        monkeypatch.setitem(_tables.our_best(), NAME, run)
        monkeypatch.setitem(_tables.published(), NAME, weak)
        return result.objective

    return set_values


def flat(text):
    return " ".join(text.split())


def test_passing_only_a_weak_published_value_is_no_record(cli, known):
    objective = known(published=-50, ours=20)
    shown = flat(cli(f"check {NAME} s").out)
    ours = f"best known {objective + 20:.2f} (ttpsolve 0.3.0 with --seed 1 --iterations 400)"
    assert shown.index(ours) < shown.index(f"published {objective - 50:.2f} (a weak value of 2014)")
    fields = cli(f"check {NAME} s --json").json["benchmark"]
    assert fields["gap_to_published"] < 0 < fields["gap_to_best_known"] == fields["gap_to_ours"]

    report = flat(cli("report runs.csv").out)
    with open("tables/summary.csv", newline="") as file:
        (row,) = csv.DictReader(file)
    assert float(row["best gap %"]) == pytest.approx(fields["gap_to_best_known"], abs=1e-4)
    assert float(row["best known"]) == pytest.approx(objective + 20)
    assert "attach the solution" not in shown + report


@pytest.mark.parametrize(("published", "ours"), [(-50, -20), (-20, -50)])
def test_whoever_passes_both_values_is_asked_to_send_the_solution_in(cli, known, published, ours):
    objective = known(published, ours)
    shown = flat(cli(f"check {NAME} s").out)
    assert f"best known {objective - 20:.2f}" in shown
    assert "attach the solution" in shown
    assert "attach the solution" in flat(cli("report runs.csv").out)


def test_a_published_value_alone_is_the_best_known_one(cli, known, monkeypatch):
    objective = known(published=-50, ours=0)
    monkeypatch.delitem(_tables.our_best(), NAME)
    assert f"best known {objective - 50:.2f}" in flat(cli(f"check {NAME} s").out)
    fields = cli(f"check {NAME} s --json").json["benchmark"]
    assert fields["best_known"] == fields["published"] == objective - 50


def test_a_tie_is_no_record(cli, known):
    known(published=-50, ours=-0.004)
    assert "attach" not in cli(f"check {NAME} s").out + cli("report runs.csv").out


def test_a_given_value_goes_before_the_catalogues(cli, known):
    known(published=-50, ours=-20)
    Path("given.csv").write_text(f"instance,best_known\n{NAME},1e9\n")
    assert "attach" not in cli("report runs.csv --best-known given.csv").out
    with open("tables/summary.csv", newline="") as file:
        assert [float(row["best known"]) for row in csv.DictReader(file)] == [1e9]


@pytest.mark.parametrize(
    ("published", "ours", "best"),
    [(100, 100.9, (100, "paper")), (100, 101.0, (101.0, "run")), (0, 3.5, (3.5, "run"))],
)
def test_a_tie_within_the_rounding_goes_to_the_published_value(published, ours, best):
    entry = dataclasses.replace(
        entries(NAME)[0], published=published, source="paper", ours=ours, ours_source="run"
    )
    assert (entry.best_known, entry.best_known_source) == best


def test_ours_is_the_best_recorded_run():
    best = {}
    for name, objective, *_ in _tables._rows("ours"):
        best[name] = max(float(objective), best.get(name, float("-inf")))
    assert {entry.name: entry.ours for entry in entries() if entry.ours is not None} == best
    assert all(not passes(e.published, e.best_known) for e in entries())


def test_every_instance_has_a_value_of_ours_at_or_above_the_published_one():
    assert [entry.name for entry in entries() if entry.ours is None] == []
    assert [entry.name for entry in entries() if gap(entry.ours, entry.published) > 0] == []


def test_instances_writes_the_table_as_csv(cli):
    rows = list(csv.DictReader(io.StringIO(cli("instances standard --csv").out)))
    assert [
        (row["name"], float(row["best_known"]), row["best_known_source"], row["source"])
        for row in rows
    ] == [(e.name, e.best_known, e.best_known_source, e.source) for e in entries("standard")]
    cli("instances standard --csv --json").assert_refused("either")
    cli("instances standard --csv -o table.csv").assert_refused("--csv > FILE")
    assert not Path("table.csv").exists()
