from pathlib import Path

import pytest

import ttpsolve
from reference import contents
from ttpsolve import evaluate, generate, parts, read


@pytest.mark.parametrize(
    ("item_type", "profits", "weights"),
    [  # The first items of every TTPLib instance of the type (Polyakovskiy et al., 2014).
        ("uncorr", [119, 187, 997], [1, 896, 367]),
        ("uncorr-similar-weights", [1, 896, 367], [1008, 1006, 1006]),
        ("bounded-strongly-corr", [101, 202, 404, 202, 996, 1992], [1, 2, 4, 2, 896, 1792]),
    ],
)
def test_the_items_are_ttplibs(item_type, profits, weights):
    instance = generate(4, items_per_city=2, item_type=item_type, capacity_category=3, rent=1)
    assert instance.profits.tolist()[: len(profits)] == profits
    assert instance.weights.tolist()[: len(weights)] == weights
    assert instance.item_cities.tolist() == [1, 2, 3, 1, 2, 3]
    assert instance.capacity == 3 * instance.weights.sum() // 11


def test_the_rent_balances_the_best_knapsack():
    instance = generate(30, items_per_city=3, item_type="uncorr", capacity_category=5, seed=1)
    packing = parts.knapsack(instance.profits, instance.weights, instance.capacity)
    score = evaluate(instance, ttpsolve.Solution(parts.build_tour(instance, seed=0), packing))
    assert instance.rent == round(score.profit / score.time, 2)


def test_a_tsp_file_gives_ttplibs_layout(cli):
    Path("two.tsp").write_text(
        "NAME : two\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\n"
        "NODE_COORD_SECTION\n1 5.0 7.0\n2 1.5e+01 3\nEOF\n"
    )
    assert (
        cli(
            "generate two.tsp --items-per-city 1 --type uncorr --capacity 10 --rent 2.5 -o out"
        ).status
        == 0
    )
    assert Path("out").read_bytes().decode().split("\r\n") == [
        "PROBLEM NAME: \ttwo-TTP",
        "KNAPSACK DATA TYPE: uncorrelated",
        "DIMENSION:\t2",
        "NUMBER OF ITEMS: \t1",
        "CAPACITY OF KNAPSACK: \t0",
        "MIN SPEED: \t0.1",
        "MAX SPEED: \t1",
        "RENTING RATIO: \t2.50",
        "EDGE_WEIGHT_TYPE:\tCEIL_2D",
        "NODE_COORD_SECTION\t(INDEX, X, Y): ",
        "1\t5.0\t7.0",
        "2\t1.5e+01\t3",
        "ITEMS SECTION\t(INDEX, PROFIT, WEIGHT, ASSIGNED NODE NUMBER): ",
        "1\t119\t1\t2",
        "",
    ]


def test_the_seed_decides_the_instance(cli):
    recipe = "generate --items-per-city 2 --type uncorr --capacity 5"
    for name, seed in (("a", 1), ("b", 1), ("c", 2)):
        cli(f"{recipe} --cities 20 --seed {seed} -o {name}")
    assert contents(read("a")) == contents(read("b")) != contents(read("c"))
    cli(f"{recipe} -o d").assert_refused("either")
    cli(f"{recipe} --cities 1000000000 -o d").assert_refused("1000000")
