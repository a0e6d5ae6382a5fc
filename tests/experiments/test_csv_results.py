"""Reports on other people's results."""

import csv
from pathlib import Path

import pytest

from ttpsolve.experiments import report

pytestmark = pytest.mark.usefixtures("samples")


def table(name):
    with open(f"tables/{name}.csv", newline="") as file:
        return list(csv.DictReader(file))


def test_a_failed_run_ranks_below_every_finished_one():
    report("mostly-failed.csv")
    assert [(row["algorithm"], row["failed"]) for row in table("ranking")] == [
        ("steady", "0"),
        ("flaky", "15"),
    ]
    assert [row["score"] for row in table("comparison")] == ["2", "-2"]


def test_missing_values_are_failed_runs():
    report("missing-values.csv")
    assert [(row["failed"], row["mean"]) for row in table("summary")] == [
        ("1", "11.0"),
        ("2", "21.0"),
    ]


def test_other_headers_are_read_and_unclear_ones_can_be_named(cli):
    report("other-headers.csv")
    assert [row["mean"] for row in table("summary")] == ["11.0", "21.0"]
    Path("two.csv").write_text("problem,algo,score,fitness\nmap,a,1,2\n")
    cli("report two.csv").assert_refused("'score' or 'fitness'", "--column objective=")
    assert cli("report two.csv --column objective=Fitness").status == 0
    assert table("summary")[0]["mean"] == "2.0"


def test_names_that_look_alike_get_a_warning(cli):
    assert "'GA' and 'ga'" in cli("report split-names.csv").err
    Path("r.csv").write_text(
        "instance,algorithm,objective\n\xe9,a,1\ne\u0301,a,2", encoding="utf-8"
    )
    assert "only in their Unicode form" in cli("report r.csv").err
