"""A report claims no more than its runs show, names its sources, and loses no file."""

import csv
import itertools
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from ttpsolve.catalogue import entries
from ttpsolve.experiments import Run, compare, report
from ttpsolve.experiments._report import charts
from ttpsolve.experiments._report.results import Results
from ttpsolve.experiments._report.running_times import overruns

pytestmark = pytest.mark.usefixtures("samples")

BENCH = "bench five.ttp --runs 3 -t 0.2 --jobs 1 -o study"


def table(name, folder="."):
    with open(f"{folder}/tables/{name}.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def write_csv(rows):
    with open("runs.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["instance", "algorithm", "objective"], *rows])


def words(text):
    return " ".join(text.split())


def test_an_overrun_is_marked_wherever_the_algorithm_is_ranked(cli):
    for label, script in (("slow", "overrun.py"), ("punctual", "punctual.py")):
        template = f"{label}={sys.executable} ./{script} {{instance}} {{output}} {{time_limit}}"
        assert "gets no {seed}" in cli(f"{BENCH} --runs 2 --jobs 2 --command", template).err
    written = report("study")
    for text in (written.summary, written.path.read_text(encoding="utf-8")):
        assert re.search(
            r"slow overran in 2 run\(s\), with up to [\d.]+ s against a limit of 0.2 s", words(text)
        )
    for name in ("ranking", "means", "best", "gaps", "summary", "comparison"):
        assert "slow‡" in Path(f"study/tables/{name}.md").read_text(encoding="utf-8")
    slow, punctual = table("times", "study")
    assert (slow["algorithm"], slow["overruns"]) == ("slow", "2")
    assert float(punctual["mean seconds"]) < 1.8 <= float(slow["mean seconds"])
    assert float(slow["cores used"]) < 0.9


@pytest.mark.parametrize("limit", [1, 600])
def test_the_allowance_is_a_quarter_of_a_second_whatever_the_limit(limit):
    runs = [Run("i", "punctual", 1, 5.0, limit + 0.24), Run("i", "late", 1, 5.0, limit + 0.28)]
    assert list(overruns(Results(runs, {}, {}), limit)) == ["late"]


def test_too_many_cores_and_no_time_to_search_are_named(cli):
    assert "no time to search" in cli("town.ttp -t 1e-9 -q").err
    assert cli("town.ttp --iterations 2 -q").err == ""
    cli("bench town.ttp -a auto --runs 1 -t 1e-9 -o study")
    (path,) = Path("study").rglob("1.json")
    path.write_text(json.dumps(json.loads(path.read_text()) | {"runtime": 1, "cpu_time": 4}))
    summary = words(report("study").summary)
    assert "Start-up left auto no time to search" in summary
    assert "auto used 4.0 cores, though a run was given 1" in summary


def test_a_curve_ends_where_its_runs_ended():
    runs = [Run("i", "quick", 1, 5.0, 1.0), Run("i", "slow", 1, 6.0, 9.0)]
    figure = charts.instance_chart(
        Results(runs, {}, {}), "i", lambda _: {"history": [[0, 1], [0.5, 2]]}, None
    )
    assert [line.get_xdata()[-1] for line in figure.axes[1].lines] == [1, 9]
    assert figure.get_figwidth() == 3.4


@pytest.mark.parametrize("options", ["", "--test mann-whitney"])
def test_three_runs_against_three_are_untested(cli, options):
    summary = words(cli(f"report three-runs.csv {options}").out)
    assert "untested: each side needs 4 runs" in summary
    assert [(row["verdict"], row["p"]) for row in table("tests")] == [("untested", "")]


def test_where_no_outcome_could_be_significant_nothing_is_tested():
    assert (
        compare([1, 1, 1], [2, 2, 2]).verdict
        == compare([1, 2, 3], [11, 12, 13]).verdict
        == "untested"
    )
    assert compare([1, 2, 3, 4], [5, 6, 7, 8]).verdict == "worse"
    assert compare([1, 2, 3, 4], [5, 6, 7, 8], alpha=0.01).verdict == "untested"
    write_csv(["i", name, 10 * k + run] for k, name in enumerate("abc") for run in range(4))
    assert "each side needs 5 runs" in words(report("runs.csv", holm=True).summary)


@pytest.mark.parametrize("seed", range(8))
def test_small_samples_with_ties_get_the_exact_p_value(seed):
    rng = np.random.default_rng(seed)
    first, second = rng.integers(0, 4, rng.integers(4, 7)), rng.integers(1, 5, rng.integers(4, 8))
    exact = stats.permutation_test(
        (first, second), lambda a, b: stats.rankdata([*a, *b])[: len(a)].sum(), vectorized=False
    )
    assert compare(first, second, test="mann-whitney").p_value == pytest.approx(exact.pvalue)
    assert compare([1] * 5, [1, 1, 2, 2, 2]).p_value == pytest.approx(1 / 6)


@pytest.mark.parametrize("options", ["", "--test mann-whitney"])
def test_ten_hits_against_six_show_no_difference(cli, options):
    cli(f"report ties.csv {options}")
    (row,) = table("tests")
    assert row["verdict"] == "no difference shown"
    assert float(row["p"]) == pytest.approx(stats.fisher_exact([[10, 0], [6, 4]]).pvalue)  # 0.087


def test_large_tied_samples_get_permutations_that_ignore_the_order():
    first, second = [1] * 30, [1] * 26 + [0] * 4
    found = compare(first, second)
    assert stats.kruskal(first, second).pvalue < 0.05
    assert found.p_value == pytest.approx(stats.fisher_exact([[30, 0], [26, 4]]).pvalue, abs=0.015)
    assert found.p_value == compare(second[::-1], first).p_value
    assert compare(first, [1] + [0] * 29, alpha=1e-6).verdict == "better"


def test_a_pair_that_holms_correction_puts_out_of_reach_is_untested(cli):
    assert "each side needs 6 runs" in words(cli("report five-runs.csv --holm").out)
    verdicts = {(row["algorithm"], row["against"]): row["verdict"] for row in table("tests")}
    assert verdicts["auto", "s5"] == "untested"
    assert verdicts["mine", "ma2b"] == "no difference shown"  # ANOVA could have shown one.


def test_few_instances(cli):
    summary = words(cli("report five-instances.csv").out)
    assert "5 instance(s) are too few. It needs 6" in summary
    orders = ["abc", "abc", "acb", "bac"]
    write_csv([i, name, -order.index(name)] for i, order in enumerate(orders) for name in "abc")
    spreads = [
        sum(sum(ranks) ** 2 for ranks in zip(*table_of_ranks, strict=True))
        for table_of_ranks in itertools.product(itertools.permutations([1, 2, 3]), repeat=4)
    ]
    p_value = np.mean(np.array(spreads) >= 5**2 + 8**2 + 11**2)
    assert f"no difference shown (p = {p_value:.3g})" in words(report("runs.csv").summary)


def test_a_lack_of_evidence_is_never_shown_as_equal():
    write_csv(["i", name, run] for name in "ab" for run in range(6))
    written = report("runs.csv")
    for text in (written.summary, written.path.read_text(), Path("tables/tests.tex").read_text()):
        assert "no difference shown" in words(text)
        assert "equal" not in text
    assert table("tests")[0]["verdict"] == "no difference shown"


def test_each_reference_shows_its_source_and_the_summary_fits():
    name = "fnl4461_n22300_uncorr-similar-weights_05"
    write_csv(
        [i, label, 1e6 + k / 7]
        for i in (name, "p")
        for label in ("mine", "theirs")
        for k in range(3)
    )
    Path("known.csv").write_text("instance,best,optimum,best_known\np,1,2,0.5\n")
    summary = report("runs.csv", best_known="known.csv").summary
    (entry,) = entries(name)
    assert entry.ours_source.startswith("ttpsolve 0.")
    assert [(row["source"], float(row["value"])) for row in table("references")] == [
        (entry.ours_source, entry.ours),
        ("CoCo+", 1660563),
        ("known.csv", 0.5),
    ]
    assert float(table("summary")[0]["best known"]) == entry.best_known
    means = table("means")[0]
    assert (float(means["best known"]), float(means["published"])) == (entry.ours, 1660563)
    for gaps, value in (("gaps", entry.ours), ("gaps_to_published", 1660563)):
        assert float(table(gaps)[0]["mine"]) == pytest.approx(100 - 1e8 / value, abs=1e-3)
    assert max(map(len, summary.splitlines())) <= 80
    assert name in summary
    for column in zip(
        *(line.split("|") for line in Path("tables/summary.md").read_text().splitlines()),
        strict=True,
    ):
        assert len({len(found) for cell in column for found in re.findall(r"\.(\d+)", cell)}) <= 1


def test_an_unclear_best_known_column_must_be_chosen(cli):
    command = "report three-runs.csv --best-known best-and-optimum.csv"
    cli(command).assert_refused("'best' or 'optimum'", "--column best_known=")
    cli(f"{command} --column best_known=optimum")
    assert table("summary")[0]["best known"] == "8.0"


def test_two_problems_of_one_name_stay_apart():
    with open("same-stem.csv", "a") as file:
        file.write("a,x,11\n")
    Path("known.csv").write_text("instance,best_known\na.thop,600\n")
    report("same-stem.csv", best_known="known.csv")
    assert [(row["mean"], row["best known"]) for row in table("summary")] == [
        ("11.0", ""),
        ("501.0", "600.0"),
    ]


@pytest.mark.parametrize(
    "sentinel",
    ["-1.7976931348623157e308", "-1.797e308", "-3.4028235E38", "-9223372036854775808", "1e300"],
)
def test_a_value_that_no_instance_can_give_is_a_failed_run(sentinel):
    Path("s.csv").write_text(Path("sentinel-short.csv").read_text().replace("-1.797e308", sentinel))
    report("s.csv")
    assert [(row["mean"], row["failed"]) for row in table("summary")] == [
        ("11.5", "0"),
        ("20.5", "2"),
    ]
    assert table("ranking")[0]["algorithm"] == "a"


def test_a_new_report_leaves_nothing_of_the_old_one_and_all_of_the_users(cli):
    cli("report five-instances.csv -o out")
    mine = ["figures/mine.pdf", "report.html", "tables/summary.csv"]
    for name in mine:
        Path("out", name).write_text("mine")
    for _ in range(2):
        notes = cli("report three-runs.csv -o out").err
        assert all(str(Path("out", name)) in notes for name in mine[1:])
    assert [Path("out", name).read_text() for name in mine] == ["mine"] * 3
    assert sorted(name[:2] for name in os.listdir("out/figures")) == ["mi", "p-", "p-"]
    assert table("summary.ttpsolve", "out")[0]["instance"] == "p"


@pytest.mark.parametrize("listed", ["", "[1]", '{"report.html": 1}', "{}"])
def test_without_a_list_of_our_files_none_is_replaced(cli, listed):
    cli("report five-instances.csv -o out")
    Path("out/.report-files.json").write_text(listed)
    before = {path: path.read_bytes() for path in Path("out").rglob("[!.]*.*")}
    assert len(cli("report three-runs.csv -o out").err.splitlines()) == 1
    assert {path: path.read_bytes() for path in before} == before
    assert "{tables/means.ttpsolve.tex}" in Path("out/report.ttpsolve.tex").read_text()
    Path("out/report.ttpsolve.html").write_text("mine")
    cli("report three-runs.csv -o out").assert_refused("are not ours")


def test_a_table_of_the_last_report_stays_if_it_is_an_input(cli):
    cli("report three-runs.csv")
    before = Path("tables/summary.csv").read_bytes()
    assert cli("report tables/summary.csv --column objective=mean").status == 0
    assert Path("tables/summary.csv").read_bytes() == before


def test_names_reach_latex_or_get_a_warning(cli):
    notes = cli("report names.csv").err
    assert "LaTeX cannot show '遗传', so" in notes
    text = Path("tables/summary.tex").read_text()
    assert all(
        name in text for name in (r"Stra{\ss}e", r"S{\o}k", r"{\Delta}-search", r"A{\textendash}B")
    )
    if shutil.which("pdflatex"):
        write_csv([["i", "ßøÆœłőā±°≤ΩΑ‡“”…", 1]])
        assert "LaTeX" not in cli("report runs.csv").err
        subprocess.run(
            ["pdflatex", "-interaction=batchmode", "-halt-on-error", "report.tex"], check=True
        )


def test_a_letter_that_no_font_has_gets_a_warning(cli):
    write_csv([["i", "a\U00013000", 1]])
    assert "the figures' fonts cannot show" in cli("report runs.csv").err
