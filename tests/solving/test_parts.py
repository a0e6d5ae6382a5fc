import itertools
import pickle

import numpy as np
import pytest

import ttpsolve
from reference import THESIS, random_instance, score_of
from ttpsolve import InputError, InvalidSolution, Solution, evaluate, parts


def random_solution(instance, seed):
    return parts.pack(
        instance, parts.build_tour(instance, "random", seed=seed), "random", seed=seed
    )


@pytest.mark.parametrize("seed", range(8))
def test_every_operator_returns_a_new_valid_solution(seed):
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
    if seed > 2:
        assert len({first, second, *made}) == 8
        assert parts.edge_distance(first.tour, made[2].tour) == 4
        taken = made[1].packing
        assert ((taken <= first.packing) | (taken <= second.packing)).all()
        assert taken.any()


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


def test_a_solution_from_items():
    flags = Solution(range(6), [0, 0, 1, 0, 0])
    for listed in ([2], {2}, iter([2]), np.array([2.0])):
        made = Solution(range(6), items=listed)
        assert made == flags == pickle.loads(pickle.dumps(made))
        assert hash(made) == hash(flags)
        assert evaluate(THESIS, made) == evaluate(THESIS, flags)
    assert parts.bit_flip(THESIS, made, seed=1) == parts.bit_flip(THESIS, flags, seed=1)
    assert Solution(range(6), items=[2], num_items=5).packing.tolist() == flags.packing.tolist()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"items": [5]}, "item 5 is unknown: the items are 0 to 4"),
        ({"items": [-1]}, "item -1 is unknown"),
        ({"items": [1, 1]}, "item 1 is repeated"),
        ({"items": [True, False]}, "give flags as packing"),
        ({"items": [1], "packing": [0, 1]}, "either"),
        ({}, "either"),
    ],
)
def test_wrong_items(arguments, cause):
    with pytest.raises(ttpsolve.InputError, match=cause):
        evaluate(THESIS, Solution(range(6), **arguments))


def test_the_itinerary():
    solution = Solution([0, 1, 5, 4, 3, 2], items=[0, 2, 4])
    way = parts.itinerary(THESIS, solution)
    assert way.city.tolist() == [0, 1, 5, 4, 3, 2, 0]
    assert way.load.tolist() == [0, 2, 2, 12, 12, 412, 412]
    assert way.distance.tolist() == [0, 8, 19, 24, 33, 42, 57]
    assert way.speed == pytest.approx(1 - 0.9 * way.load / 500)
    assert way.time[[0, 1, -1]] == pytest.approx([0, 8, evaluate(THESIS, solution).time])


def test_infeasible_rows_can_be_marked():
    tours = [range(6), range(6), [0] * 6]
    packings = [[0] * 5, [1] * 5, [0] * 5]
    marked = parts.evaluate_many(THESIS, tours, packings, infeasible=-np.inf)
    assert marked.tolist() == [-125, -np.inf, -np.inf]


def test_prices_bound_the_best_packing_and_explain_it(town):
    tour = parts.build_tour(town, seed=1)
    prices, best = parts.prices(town, tour), parts.pack(town, tour, "exact")
    slack = prices.upper_bound - evaluate(town, best).objective
    assert 0 <= slack < town.profits.max()
    assert (np.diff(prices.price) <= 0).all()
    margins = town.profits - prices.price[np.argsort(tour)][town.item_cities] * town.weights
    decided = abs(margins) > slack
    assert decided.sum() > 60
    assert (best.packing == (margins > 0))[decided].all()
