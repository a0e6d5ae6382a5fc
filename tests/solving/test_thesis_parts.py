import collections
import math

import numpy as np
import pytest

from reference import random_instance, score_of
from ttpsolve import InputError, Instance, Solution, parts

# One item each, so that a candidate's objective is its item's profit.
PROFITS = [100, 99, 80, 70, 60, 50]
PLACES = [0, 1, 5, 4, 8, 20]
SHOP = Instance([[0, 0]], PROFITS, [1] * 6, [0] * 6, 1, 0)
CANDIDATES = [Solution([0], items=[item]) for item in range(6)]


def on_a_line(first, second):
    return abs(PLACES[first.items[0]] - PLACES[second.items[0]])


def selected(count, least, **options):
    chosen = parts.select_diverse(SHOP, CANDIDATES, count, least, distance=on_a_line, **options)
    return [CANDIDATES.index(one) for one in chosen]


def test_elitist_replacement_takes_the_best_that_is_far_enough_or_else_the_farthest():
    assert selected(3, 0) == [0, 1, 2]
    assert selected(4, 3) == [0, 2, 4, 5]
    assert selected(3, 50) == [0, 5, 4]
    assert sorted(selected(99, 3)) == [0, 1, 2, 3, 4, 5]
    assert selected(0, 3) == parts.select_diverse(SHOP, [], 3, 1) == []


def test_general_replacement_draws_evenly_from_the_undominated():
    drawn = collections.Counter(
        tuple(selected(2, 3, elitist=False, seed=seed)) for seed in range(300)
    )
    assert set(drawn) == {(0, 2), (0, 4), (0, 5)}  # 1 is too close, and 2 dominates 3.
    assert min(drawn.values()) > 70


def test_replacement_counts_edges_by_default(town):
    best, other = (parts.pack(town, parts.build_tour(town, m, seed=1)) for m in ("lk", "random"))
    assert parts.select_diverse(town, iter([other, best, best]), 2, 1) == [best, other]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"count": -1}, "count"),
        ({"min_distance": math.nan}, "min_distance"),
        ({"distance": "edges"}, "function of two solutions"),
        ({"distance": lambda *_: None}, "a distance"),
        ({"distance": lambda *_: math.nan}, "a distance"),
        ({"candidates": [Solution([1], items=[])]}, "city"),
    ],
)
def test_bad_replacements_are_refused(change, words):
    with pytest.raises(InputError, match=words):
        parts.select_diverse(
            SHOP, **{"candidates": CANDIDATES, "count": 2, "min_distance": 1, **change}
        )


@pytest.mark.parametrize("cities", [60, 400])
def test_guided_search_leaves_a_local_optimum_by_its_penalties(cities):
    instance = random_instance(0, cities, 2 * cities)
    tour = parts.build_tour(instance, "grasp", seed=1)
    stuck = parts.local_search(instance, parts.pack(instance, tour), seed=1)
    guided = parts.guided_search(instance, stuck, 10 * cities, seed=1)
    assert score_of(instance, guided) > score_of(instance, stuck)
    assert guided == parts.guided_search(instance, stuck, 10 * cities, seed=1)
    unguided = parts.guided_search(instance, stuck, cities, alpha=0, seed=1)
    assert score_of(instance, unguided) < score_of(instance, guided)
    with pytest.raises(InputError, match="alpha"):
        parts.guided_search(instance, stuck, alpha=-1)


@pytest.mark.parametrize(("method", "k"), [("grasp1", 1), ("grasp", 3), ("grasp6", 6)])
def test_grasp_chooses_among_the_k_nearest(method, k):
    points = np.random.default_rng(0).uniform(0, 1e6, (100, 2))
    path = points[parts.build_tour(Instance(points, [], [], [], 0, 0), method, seed=1)]
    ahead = (np.hypot(*(path[i + 1 :] - path[i]).T) for i in range(99))
    assert {int(sum(lengths < lengths[0])) for lengths in ahead} == set(range(k))
