import csv
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from ttpsolve.catalogue import entries
from ttpsolve.experiments import Run, compare, report
from ttpsolve.experiments._report import charts, latex, layout
from ttpsolve.experiments._report.ranking import Ranking
from ttpsolve.experiments._report.results import Known, Results


def write_csv(rows):
    with open("runs.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["instance", "algorithm", "objective"], *rows])


def table(name):
    with open(f"tables/{name}.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def words(path):
    return " ".join(Path(path).read_text(encoding="utf-8").split())


@pytest.fixture
def few_charts(monkeypatch):
    monkeypatch.setattr(layout, "_MOST_CHARTS", 1)


def test_mann_whitney_and_the_effect_size():
    first, second = [1, 2, 3, 9], [2, 4, 5, 6, 7]
    found = compare(first, second, test="mann-whitney")
    assert found.test == "Mann-Whitney"
    large = range(0, 60, 2), range(9, 69, 2)
    assert compare(*large, test="mann-whitney").p_value == stats.mannwhitneyu(*large).pvalue
    assert found.effect == (0 + 0.5 + 1 + 5) / 20
    # Ranks decide, though one outlier gives the first sample the higher mean.
    assert compare([*range(9), 10**6], range(20, 30), test="mann-whitney").verdict == "worse"


def test_friedman_and_nemenyi(few_charts):
    orders = ["abc"] * 14 + ["bac"] * 6
    write_csv(
        [f"i{i}", name, 100 - 10 * order.index(name)]
        for i, order in enumerate(orders)
        for name in "cab"
    )
    summary = report("runs.csv").summary
    assert [(row["algorithm"], float(row["mean rank"])) for row in table("ranking")] == [
        ("a", 1.3),
        ("b", 1.7),
        ("c", 3),
    ]
    assert [float(row["mean gap % to best run"]) for row in table("ranking")] == [3, 7, 20]
    # Chi squared is 20 * (1.3^2 + 1.7^2 + 3^2 - 12) = 31.6, with two degrees of freedom.
    assert f"the algorithms differ (p = {np.exp(-31.6 / 2):.3g})" in summary
    # Demšar (2006), table 5, gives q = 2.343 for three algorithms.
    assert f"critical difference is {2.343 * (12 / 120) ** 0.5:.2f}" in summary
    assert [row["verdict"] for row in table("post_hoc")] == [
        "no difference shown",
        "better",
        "better",
    ]
    assert Path("figures/critical_difference.svg").exists()


def test_the_bars_of_the_diagram():
    ranks = {"a": 1.0, "b": 1.8, "c": 2.4, "d": 4.8}
    assert Ranking(ranks, 9, "F", 0.01, 1.0, True).groups() == [(1.0, 1.8), (1.8, 2.4)]
    assert Ranking(ranks, 9, "F", 0.2, 1.0, False).groups() == [(1.0, 4.8)]


def test_no_p_value_without_a_test():
    write_csv([["i", "a", 1]] * 3 + [["i", "b", 2]] * 3 + [["i", "c", 5]])
    summary = report("runs.csv").summary
    assert [row["p"] for row in table("tests")] == ["", "", ""]
    assert "No test across instances" in summary
    assert "p =" not in summary


def test_the_best_of_a_row_is_marked():
    write_csv([["i", "a", 1], ["i", "a", 9], ["i", "b", 6], ["i", "c", 6]])
    page = report("runs.csv").path.read_text()
    assert "| i | 5.00 ± 5.66 | **6.00** | **6.00** |" in words("tables/means.md")
    assert r"i & \textbf{9.00} & 6.00 & 6.00" in words("tables/best.tex")
    assert "<b>9.00</b>" in page


def test_means_have_deviations_and_their_verdicts_against_the_best():
    means = {"poor": -50, "top": 10, "close": 9.5}
    runs = [["i", name, mean + k] for name, mean in means.items() for k in range(-2, 3)]
    write_csv([*runs, ["i", "once", 1]])
    report("runs.csv")
    assert (
        r"i & $-$50.00 ± 1.58 $\downarrow$ & \textbf{10.00 ± 1.58} "
        r"& 9.50 ± 1.58 \ensuremath{\approx} & 1.00 \\"
    ).replace("±", r"\ensuremath{\pm}") in words("tables/means.tex")
    assert table("means")[0]["poor"] == "-50.0"


def test_curves_have_a_band_a_best_known_line_and_differ_in_grey():
    runs = [Run("i", f"a{k}", seed, 10.0 * seed, 1.0) for k in range(12) for seed in (1, 2, 2, 3)]
    results = Results(runs, {"i": Known(50, False)}, {})
    figure = charts.instance_chart(
        results, "i", lambda run: {"history": [[0, 1], [0.5, run.objective]]}, None
    )
    ax = figure.axes[1]
    *curves, best_known = ax.lines
    assert len({(line.get_linestyle(), line.get_marker()) for line in curves}) == 12
    assert best_known.get_ydata()[0] == 50 < ax.get_ylim()[1]
    assert figure.legends[0].get_texts()[-1].get_text() == "best known"
    top = ax.collections[0].get_paths()[0].vertices[:, 1].max()
    assert top == pytest.approx(20 + np.std([10, 20, 20, 30], ddof=1))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_every_character_compiles_without_a_package():
    text = "\n\n".join(latex.escape(chr(code) + "x") for code in range(0x2800))
    Path("all.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{text}\end{{document}}"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "all.tex"]
    subprocess.run(command, check=True)
    assert latex.escape("--seed ą") == "-{}-seed (U+0105)"


def test_a_study_states_how_it_was_made_and_its_figures_have_truetype(cli):
    cli("bench town.ttp -a near=ls:tour=nearest --runs 2 -t 0.1 -o study")
    text = cli("report study --figure-size 5 2.5 --font-size 7").out
    for line in (
        "time limit +0.1 s",
        "seeds +1 to 2",
        "near +ls, tour=nearest",
        r"(?s)\d\scores.*Python",
    ):
        assert re.search(line, text), line
    (pdf,), (svg,) = (list(Path("study/figures").glob(f"*.{kind}")) for kind in ("pdf", "svg"))
    assert b"/FontFile2" in pdf.read_bytes()
    assert b"/Type3" not in pdf.read_bytes()
    assert re.search(r'(?s)width="360pt" height="180pt".*font(-size)?: 7px', svg.read_text())


def test_the_first_solution_does_not_flatten_a_curve():
    runs = [Run("i", name, 1, value, 10.0) for name, value in (("a", 1000.0), ("b", 990.0))]

    def curves(run):
        return {"history": [[0, -1e6], [3, run.objective - 5], [8, run.objective]]}

    figure = charts.instance_chart(Results(runs, {}, {}), "i", curves, None)
    low, high = figure.axes[1].get_ylim()
    assert 950 < low < 985
    assert 1000 < high < 1010


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_sixty_instances_by_eight_algorithms_fit_the_page(few_charts):
    labels = ["auto", "resgls", "my_GA #2", "(μ+λ)-EA", "Ñandú", "蚁群", "100%", "[x]"]
    write_csv(
        [entry.name, label, "" if (i, k) == (3, 3) else entry.published * (1 - k / 97) + run]
        for i, entry in enumerate(entries("standard"))
        for k, label in enumerate(labels)
        for run in range(2)
    )
    report("runs.csv")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "report.tex"]
    log = subprocess.run(command, capture_output=True, text=True, errors="replace", check=True)
    assert not re.search("Overfull|too large", log.stdout)
    assert Path("tables/means.tex").read_text().count(r"\begin{tabular}") == 1


def test_a_rank_tests_verdict_follows_the_ranks():
    found = compare([*range(10, 19), -1000], [*range(1, 10), 9.5])
    assert (found.test, found.verdict) == ("Kruskal-Wallis", "better")


def test_a_papers_own_report_tex_stays():
    write_csv([["i", "a", 1]])
    report("runs.csv")
    report("runs.csv")
    assert not Path("report.ttpsolve.tex").exists()
    Path("report.tex").write_text("my paper")
    with pytest.warns(UserWarning, match="is not ours"):
        report("runs.csv")
    assert Path("report.tex").read_text() == "my paper"
    assert Path("report.ttpsolve.tex").exists()
