import csv
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from ttpsolve import InputError
from ttpsolve.experiments import Comparison, compare, report
from ttpsolve.experiments._report.csv_results import read_results
from ttpsolve.experiments._report.two_samples import holm_corrected

NORMAL = stats.norm.ppf(np.linspace(0.02, 0.98, 30))
SKEWED = np.exp(3 * NORMAL)


@pytest.mark.parametrize(
    ("first", "second", "verdict", "test"),
    [
        (NORMAL + 2, NORMAL, "better", "ANOVA"),
        (NORMAL + 0.1, NORMAL, "equal", "ANOVA"),
        (NORMAL, 10 * NORMAL + 9, "worse", "Welch"),
        (NORMAL, 10 * NORMAL, "equal", "Welch"),
        (SKEWED + 50, SKEWED, "better", "Kruskal-Wallis"),
        (SKEWED, 1.1 * SKEWED, "equal", "Kruskal-Wallis"),
        ([5] * 30, NORMAL, "better", "Kruskal-Wallis"),
        ([5] * 5, [5] * 5, "equal", "constant"),
        ([5] * 5, [5 + 1e-14] * 5, "equal", "constant"),
        ([4] * 5, [5] * 5, "worse", "constant"),
        ([1, 2], NORMAL, "untested", "too few runs"),
    ],
)
def test_each_branch_of_algorithm_43(first, second, verdict, test):
    found = compare(first, second)
    assert (found.verdict, found.test) == (verdict, test)


def test_holm():
    family = [Comparison("better", "ANOVA", p) for p in (0.04, 0.01, 0.03)]
    corrected = holm_corrected(
        [*family, Comparison("untested", "too few runs", None)], [(9, 9)] * 4, 0.05
    )
    assert [one.verdict for one in corrected] == ["equal", "better", "equal", "untested"]
    assert [one.p_value for one in corrected[:3]] == pytest.approx([0.06, 0.03, 0.06])


def write_csv(samples):
    with open("runs.csv", "w", newline="") as file:
        csv.writer(file).writerow(["instance", "algorithm", "objective"])
        csv.writer(file).writerows(
            [*key, value] for key, sample in samples.items() for value in sample
        )


def table(name):
    with open(f"tables/{name}.csv", newline="") as file:
        return list(csv.reader(file))[1:]


def test_summary_gaps_and_scores(cli):
    write_csv({("a", "x"): [1, 2, 6], ("a", "y"): [1], ("b", "x"): NORMAL + 5, ("b", "y"): NORMAL})
    Path("best.csv").write_text("instance,best_known\na.ttp,12\n")
    output = cli("report runs.csv --best-known best.csv --holm")
    assert "Too few runs to test 1 of 2 pairs" in output.out
    assert [float(cell) for cell in table("summary")[0][2:]] == pytest.approx(
        [3, 6, 3, 2, 7**0.5, 12, 50, 75]
    )
    assert table("comparison") == [["x", "", "1 / 0 / 0", "1"], ["y", "0 / 0 / 1", "", "-1"]]


def test_a_study_gets_curves_and_edge_distances(cli):
    cli("bench town.ttp -a dma:steps=3 -a ls --runs 3 --iterations 2 --out study")
    page = report("study").path.read_text()
    assert "Edge distance from the first tour" in page
    assert page.count('src="data:image/png;base64,') == page.count("src=") == 1


def test_names_stay_text():
    name = r"=<script>$\frac{$_&|"
    write_csv({(name, name): [1, 2, 3], (name, "_b"): [1, 2, 4]})
    assert "<script>" not in report("runs.csv").path.read_text()
    assert table("summary")[0][:2] == ["'" + name] * 2
    escaped = r"=\ensuremath{<}script\ensuremath{>}\${\textbackslash}frac\{\$\_\&\textbar{}"
    assert escaped in Path("tables/summary.tex").read_text()
    assert r"=&lt;script&gt;\$\\frac{\$\_&amp;\|" in Path("tables/summary.md").read_text()


@pytest.mark.parametrize(
    "content",
    [
        "instance,algorithm,objective\né,x,1234.5\né,x,-2\n".encode("utf-8-sig"),
        "Runs\r\n\r\nInstance;Algorithm;Objective;;\r\né;x;1.234,5;;\r\n;;\r\né ; x;-2,0".encode(
            "cp1252"
        ),
        "objective\tnote\talgorithm\tinstance\r1\u202f234,5\t\tx\té\r\u22122\t\tx\té".encode(
            "utf-16"
        ),
        'sep=,\ninstance,algorithm,objective\n"é","x","1,234.50"\né,x,-2E+00\n'.encode(),
    ],
)
@pytest.mark.filterwarnings("ignore:runs.csv is read as")
def test_spreadsheets(content):
    Path("runs.csv").write_bytes(content)
    assert [(run.instance, run.algorithm, run.objective) for run in read_results("runs.csv")] == [
        ("é", "x", 1234.5),
        ("é", "x", -2),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a,b\n1,2", ":1: expected a header"),
        ("instance;algorithm;objective\na;x;1,234", ":2: .*thousands"),
        ("instance,algorithm,objective\na,x,1,5", ":2: more cells"),
        ("instance,algorithm,objective\na,x,1\na,x,many", ":3: .*not a number"),
        ("instance,algorithm,objective\na,x,1e999", ":2: .*finite"),
        ("instance,algorithm,objective\na,x", ":2: the objective is missing"),
        ("instance,algorithm,objective\na,x,1\nb,x,2\nMean,,1.5", ":4: this is a row of totals"),
        ("instance,algorithm,objective\n", "no finished run"),
    ],
)
def test_doubtful_spreadsheets_are_refused(text, cause):
    Path("runs.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        report("runs.csv")


def test_levenes_test_is_about_the_mean():
    first, second = [0.0, 0.4, 1.1, 1.3, 2.0], [-3.0, -2.4, -1.5, 3.0, 5.0]
    assert (
        stats.levene(first, second, center="mean").pvalue
        < 0.05
        < stats.levene(first, second).pvalue
    )
    assert compare(first, second).test == "Welch"
