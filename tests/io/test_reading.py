import gzip
import itertools
import lzma
import random
import re
from pathlib import Path

import pytest

import ttpsolve
from reference import THESIS, contents, random_instance
from ttpsolve import InputError, InvalidSolution, parts, read, read_solution, read_tour
from ttpsolve._io.text import decode


def shuffled_rows(text):
    parts = re.split(r"(?m)^((?:NODE|ITEMS ).*\n)", text)
    for block in (0, 2, 4):
        rows = parts[block].splitlines(keepends=True)
        random.Random(block).shuffle(rows)
        parts[block] = "".join(rows)
    return "".join(parts)


def semicolons(text):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text).replace("\t", ";").replace("\n", ";;\n")


#: Ways to save any of our files again, as text to text or text to bytes.
RESAVES = {
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "unicode line ends": lambda text: text.replace("\n", "\u2028"),
    "no final newline": str.rstrip,
    "blank lines": lambda text: "\n \n" + text.replace("\n", "\n\t\n"),
    "odd spaces": lambda text: text.replace("\t", "\u00a0\u2009").replace("\n", "\u200b \n"),
    "title": lambda text: "# made in 2014\nMy favourite one\n" + text,
    "empty cells": lambda text: text.replace("\n", ",,,\n"),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "utf-32-le": lambda text: text.encode("utf-32-le"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}
INSTANCE_RESAVES = {
    **RESAVES,
    "browser": lambda text: f"\n<!-- saved -->\n<html><body><PRE id=a>{text}</PRE></body></html>",
    "title with a colon": lambda text: "Chapter 3: an example\n" + text,
    "describing keys": lambda text: text.replace(
        "MIN SPEED",
        "TYPE: TTP\nAuthor: me\nRANDOM SEED: 7\nBEST KNOWN: 1.5\nDATE: 2014\n-----\n"
        "DISPLAY_DATA_TYPE: COORD_DISPLAY\n# THIEVES: 2\nMIN SPEED",
    ),
    "eof": lambda text: text + "EOF\n\n",
    "lower case": str.lower,
    "space before colon": lambda text: text.replace(":", " : "),
    "no legend": lambda text: re.sub(r"\t\(.*", "", text),
    "name and comment": lambda text: text.replace("PROBLEM NAME", "COMMENT : 1: 2\nNAME"),
    "code page": lambda text: text.replace("random", "Köln’s").encode("cp1252"),  # noqa: RUF001
    "decimals": lambda text: re.sub(r"(?<=\t)(\d+)(?=\s)", r"\1.0", text),
    "scientific": lambda text: re.sub(r"(?<=\t)(\d+)(?=\s)", r"+\g<1>0e-1", text),
    "commas": lambda text: text.replace("\t", ","),
    "semicolons": semicolons,
    "quoted": lambda text: re.sub(r"[^\t\n]+", r'"\g<0>"', text).replace("\t", ","),
    "shuffled": shuffled_rows,
}


def save(content, name="saved é.txt"):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


@pytest.mark.parametrize("kind", INSTANCE_RESAVES)
@pytest.mark.parametrize("seed", range(4))
def test_a_resaved_instance_reads_the_same(kind, seed):
    instance = random_instance(seed, 5 + seed, 3 * seed)
    ttpsolve.write_instance("clean", instance)
    again = read(save(INSTANCE_RESAVES[kind](Path("clean").read_text())))
    assert contents(again) == contents(instance)
    assert again.name


@pytest.mark.parametrize("kind", RESAVES)
@pytest.mark.parametrize("seed", range(3))
def test_a_resaved_solution_reads_the_same(kind, seed, town):
    solution = parts.pack(town, parts.build_tour(town, "random", seed=seed), "random", seed=seed)
    ttpsolve.write_solution("clean", solution)
    assert read_solution(save(RESAVES[kind](Path("clean").read_text())), town) == solution


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_unicode_is_never_taken_for_a_code_page(encoding):
    words = ["Évry", "ÀÉÎ", "€5", "½°", "№5", "★★", "🚲", "Łódź", "Склад", "東京", "a\u00a0b"]
    for first, second in itertools.product(words, repeat=2):
        text = f"{first},1,2\n{second},3,4\n"
        assert decode(text.encode(encoding), "stops")[0] == text


def test_item_labels_that_are_not_one_to_m_number_by_row():
    head, rows = Path("thesis.ttp").read_text().split("NUMBER): \n")
    rows = "".join(f"{9 - i}{row[1:]}\n" for i, row in enumerate(rows.splitlines()))
    assert contents(read(save(f"{head}NUMBER):\n{rows}"))) == contents(THESIS)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("DIMENSION:\t6", "DIMENSION: 7", 16, "has 6 rows, but DIMENSION is 7"),
        ("DIMENSION:\t6", "DIMENSION: 5", 16, "more rows"),
        ("DIMENSION:\t6", "DIMENSION: 1000000000", 3, "from 1 to 1000000"),
        ("ITEMS: \t5", "ITEMS: 6", 22, "has 5 rows"),
        ("RENTING RATIO: \t2.50", "", 10, "no RENTING RATIO"),
        ("2.50", "nan", 8, "not a finite number"),
        ("2.50", "1e999", 8, "not a finite number"),
        ("2.50", "2,500", 8, "decimal comma or a thousands separator"),
        ("2.50", "1.234,5", 8, "decimal comma"),
        ("500\nMIN SPEED: \t0.1", "5.000\nMIN SPEED: 0,1", 5, "separate thousands"),
        ("0.1", "1.5", 6, "above the maximum speed"),
        ("CEIL_2D", "GEO", 9, "'GEO' is not supported"),
        ("3\t14\t5", "2\t14\t5", 13, "index 2 is repeated from line 12"),
        ("3\t14\t5", "9\t14\t5", 13, "city 9 is out of range"),
        ("3\t14\t5", "3\t14,5", 13, "expected 3 values"),
        ("3\t14\t5", "3\t14\t5\t1", 13, "expected 3 values"),
        ("3\t14\t5", "3\t1e13\t5", 13, "coordinate"),
        ("3\t14\t5", "3\t14" + " " * 70000 + "5", 13, "line is longer"),
        ("3\t14\t5", "oops", 13, "expected a row"),
        ("2\t50\t200\t4", "1\t50\t200\t4", 19, "index 1 is repeated"),
        ("2\t50\t200\t4", "2\t50\t200\t7", 19, "city 7 is out of range"),
        ("2\t50\t200\t4", "2\t50.5\t200\t4", 19, "not a whole number"),
        ("2\t50\t200\t4", "2\t50\t-200\t4", 19, "weight"),
        ("2\t50\t200\t4", f"2\t{10**15}\t200\t4", 19, "sum of profits"),
        ("PROFIT, WEIGHT", "WEIGHT, PROFIT", 17, "columns"),
        ("PROBLEM NAME", '{"type"', 1, "JSON"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_broken_instance_names_file_line_and_cause(old, new, line, cause):
    text = Path("thesis.ttp").read_text()
    assert old in text
    with pytest.raises(InputError, match=f"^bad:{line}: .*{cause}"):
        read(save(text.replace(old, new).replace("\n", "\r\n"), "bad"))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text + text, "two instances"),
        (lambda text: text + "EOF\n" + text, "two instances"),
        (lambda text: "", "the file is empty"),
        (lambda text: gzip.compress(text.encode())[:-9], "cut short"),
        (lambda text: lzma.compress(text.encode())[:-9], "cut short"),
        (lambda text: gzip.compress(b" " * 2**20) * 129, "larger than the limit"),
        (
            lambda text: "DIMENSION: 1\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0",
            "plain TSP",
        ),
    ],
)
def test_other_files_are_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        read(save(change(Path("thesis.ttp").read_text())))


@pytest.mark.parametrize(
    "line",
    [
        "NUMBER OF THIEVES: 2",
        "DROPPING RATE : 0.9",
        "UPDATE INTERVAL: 100",
        "MAX TIME: 20",
        "TIME_WINDOW_SECTION\n1 0 10",
        "FIXED_EDGES_SECTION\n1 2\n-1",
    ],
)
@pytest.mark.parametrize("before", ["PROBLEM NAME", "MIN SPEED", "ITEMS SECTION", "EOF"])
def test_another_problem_is_refused_by_its_key_or_section(line, before):
    text = Path("thesis.ttp").read_text() + "EOF\n"
    number = text[: text.index(before)].count("\n") + 1
    with pytest.raises(InputError, match=f"^bad:{number}: '?{line.splitlines()[0][:8]}.* problem"):
        read(save(text.replace(before, f"{line}\n{before}"), "bad"))


@pytest.mark.parametrize("line", ["TYPE: CVRP", "SPEED MODEL: quadratic", "THIEVES = 2"])
def test_another_problem_is_refused_by_any_line_of_its_header(line):
    text = Path("thesis.ttp").read_text().replace("DIMENSION", f"{line}\nDIMENSION")
    with pytest.raises(InputError, match=f"'{line}' is no part of the TTP"):
        read(save(text))


def test_a_file_cut_inside_its_last_number_is_refused():
    ttpsolve.write_instance(
        "whole",
        ttpsolve.generate(25, items_per_city=1, item_type="uncorr", capacity_category=5, rent=1),
    )
    with pytest.raises(InputError, match="cut short"):
        read(save(Path("whole").read_text().rstrip()[:-1]))


@pytest.mark.parametrize(
    "text",
    [
        "[1, 2, 6, 5, 4, 3]\n[1, 3, 5]\n",
        "[1,2,6,5,4,3,1]\n[5,1,3]",
        "[1,2,6,\n5,4,3] [1.0,3.0,5.0]",
        "tsp tour    : (1 2 6 5 4 3)\npicking plan: (3 0 5 0 2)\n",
    ],
)
def test_solution_formats(text):
    solution = read_solution(save(text), THESIS)
    assert (solution.tour.tolist(), solution.items.tolist()) == ([0, 1, 5, 4, 3, 2], [0, 2, 4])


def test_a_tsplib_tour_is_turned_to_start_at_home():
    path = save("NAME : t\nTYPE : TOUR\nTOUR_SECTION\n3\n4\n1\n2 6 5\n-1\nEOF\n")
    assert read_tour(path, THESIS).tolist() == [0, 1, 5, 4, 2, 3]


@pytest.mark.parametrize(
    ("text", "error", "cause"),
    [
        ("[0,1,2,3,4,5]\n[3]", InvalidSolution, ":1: the numbering starts at 0"),
        ("[1,2,3,4,5,6]\n[0]", InvalidSolution, ":2: the numbering starts at 0"),
        ("[1,2,3,4,5]\n[]", InvalidSolution, "city 6 is missing"),
        ("[1,2,3,3,5,6]\n[]", InvalidSolution, "city 3 is repeated"),
        ("[2,1,3,4,5,6]\n[]", InvalidSolution, "start at city 1"),
        ("[1,2,3,4,5,6]\n[6]", InvalidSolution, "item 6 is unknown"),
        ("[1,2,3,4,5,6]\n[3,3]", InvalidSolution, "item 3 is repeated"),
        ("[1,2,3,4,5,6]\n[1,2]", InvalidSolution, "by 100"),
        ("tsp tour: (1 2 3 4 5 6)\npicking plan: (1 0 0 0 0)", InvalidSolution, "lies in city 3"),
        ("[1,2,3,4,5,6]\n[1,", InputError, "cut short"),
        ("[1,2,3,4,5,6]\n", InputError, "ends before"),
        ("[1,2,3,4,5,6]\n[]\n" * 2, InputError, "two solutions"),
        ("[1,2,x]\n[]", InputError, "'x'"),
        ("hello", InputError, "no solution"),
        ("\n", InputError, "the file is empty"),
        ("<html><pre>[1,2,3,4,5,6]\n[]</pre>", InputError, "web page"),
        ("\x1b[1;32m[1,2,3,4,5,6]\x1b[0m\n[]", InputError, "colour codes"),
    ],
)
def test_a_bad_solution_says_why(text, error, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_solution(save(text), THESIS)
    assert caught.type is error
