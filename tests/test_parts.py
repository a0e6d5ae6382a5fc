import itertools

import numpy as np
import pytest

import ttpsolve
from reference import random_instance, score_of
from ttpsolve import InputError, InvalidSolution, Solution, evaluate, parts


def random_solution(instance, seed):
    return parts.pack(
        instance, parts.build_tour(instance, "random", seed=seed), "random", seed=seed
    )


@pytest.mark.parametrize("seed", range(8))
def test_every_operator_returns_a_valid_solution(seed):
    instance = random_instance(seed, 1 + 5 * seed, 40)
    first, second = random_solution(instance, seed), random_solution(instance, seed + 100)
    erx = parts.erx(instance, first, second, seed=seed)
    assert np.array_equal(erx.packing, first.packing & second.packing)
    made = [erx, parts.mpx(instance, first, second, seed=seed)]
    made += [Solution(parts.perturb(first.tour, seed=seed), first.packing)]
    made += [
        parts.pack(instance, parts.build_tour(instance, name, seed=seed))
        for name in ("lk", "nearest", "grasp")
    ]
    assert all(score_of(instance, solution) is not None for solution in made)


@pytest.mark.parametrize("cities", [30, 400])
def test_each_local_search_changes_its_own_half(cities):
    instance = random_instance(0, cities, 60)
    start = random_solution(instance, 1)
    flipped, turned, both = (
        search(instance, start, seed=1)
        for search in (parts.bit_flip, parts.two_opt, parts.local_search)
    )
    assert np.array_equal(flipped.tour, start.tour)
    assert np.array_equal(turned.packing, start.packing)
    assert min(score_of(instance, one) for one in (flipped, turned, both)) > score_of(
        instance, start
    )
    shorter = Solution(parts.lin_kernighan(instance, start.tour, kicks=10, seed=1), start.packing)
    assert evaluate(instance, shorter).distance < evaluate(instance, start).distance / 2


@pytest.mark.parametrize("seed", range(10))
def test_knapsack_equals_enumeration(seed):
    profits, weights = np.random.default_rng(seed).integers(0, 30, (2, 10))
    subsets = np.array(list(itertools.product([0, 1], repeat=10)))
    flags = parts.knapsack(profits, weights, 50)
    assert flags @ weights <= 50
    assert flags @ profits == (subsets @ profits)[subsets @ weights <= 50].max()


def test_exact_packing_refuses_what_would_not_fit_in_memory():
    weights = 2 * np.random.default_rng(0).integers(10**9, 10**10, 200)
    with pytest.raises(InputError, match=r"limit of 1 GiB.*'price'"):
        parts.knapsack(weights, weights, int(weights.sum()) // 4 * 2 + 1)


def test_edge_distance_is_directed():
    assert parts.edge_distance([0, 1, 2, 3], [0, 1, 2, 3]) == 0
    assert parts.edge_distance([0, 1, 2, 3], [0, 3, 2, 1]) == 4
    assert parts.edge_distance([0, 1, 2, 3], [0, 1, 3, 2]) == 3


def test_evaluate_many_equals_single_evaluations(town):
    solutions = [random_solution(town, seed) for seed in range(5)] * 600
    tours, packings = (
        np.array([s.tour for s in solutions]),
        np.array([s.packing for s in solutions]),
    )
    assert parts.evaluate_many(town, tours, packings).tolist() == [
        evaluate(town, s).objective for s in solutions
    ]
    tours[2000, 1] = 0
    with pytest.raises(InvalidSolution, match="solution 2000: city 0 is repeated"):
        parts.evaluate_many(town, tours, packings)
    with pytest.raises(InputError, match="shapes"):
        parts.evaluate_many(town, tours, packings[1:])


@pytest.mark.parametrize("tour", [[], [0, 0], [0, 99], [[0, 1]], [0.5], [0, 2**40]])
def test_bad_tours_are_refused_everywhere(town, tour):
    good = random_solution(town, 0)
    for call in (
        lambda: parts.perturb(tour),
        lambda: parts.pack(town, tour),
        lambda: parts.lin_kernighan(town, tour),
        lambda: parts.edge_distance(good.tour, tour),
        lambda: parts.erx(town, good, Solution(tour, good.packing)),
        lambda: parts.local_search(town, Solution(tour, good.packing)),
        lambda: ttpsolve.solve(town, initial=Solution(tour, good.packing)),
    ):
        with pytest.raises(InputError):
            call()
