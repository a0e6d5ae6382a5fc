import itertools
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import ttpsolve
from reference import THESIS, optimum, plain_solution, random_instance, score, score_of
from ttpsolve import (
    InputError,
    Instance,
    InvalidSolution,
    OrienteeringInstance,
    Solution,
    evaluate,
    parts,
)

CALLS = {
    "anneal": parts.anneal,
    "recombine": lambda instance, one: parts.recombine(instance, one, one),
    "best_tour": lambda instance, one: parts.best_tour(instance, one.packing, iterations=3),
    "flip_gains": parts.flip_gains,
    "reversal_gains": lambda instance, one: parts.reversal_gains(instance, one, 1, 1),
    "repair": parts.repair,
}


def start(instance, seed, method="nearest"):
    return parts.pack(instance, parts.build_tour(instance, method, seed=seed))


def odd_instances(cities):
    usual = random_instance(cities, cities, 2 * cities)
    yield usual
    yield usual.replace(rent=0)
    yield usual.replace(rent=1e12)
    yield usual.replace(capacity=0)
    yield usual.replace(min_speed=1)
    yield usual.replace(coordinates=np.zeros((cities, 2)))
    yield usual.replace(coordinates=np.arange(2 * cities).reshape(-1, 2) % 3)
    yield usual.replace(profits=[], weights=[], item_cities=[])
    yield usual.replace(weights=0 * usual.weights)


@pytest.mark.parametrize("cities", [1, 2, 3, 8, 9, 12, 60])
def test_the_moves_give_valid_solutions_on_odd_instances(cities):
    for instance in odd_instances(cities):
        first, second = start(instance, 1, "random"), start(instance, 2, "random")
        assert score_of(instance, parts.anneal(instance, first, seed=1)) is not None
        child = parts.recombine(instance, first, second, seed=1)
        parents = (evaluate(instance, one).objective for one in (first, second))
        assert evaluate(instance, child).objective >= max(parents)
        quickest = parts.best_tour(instance, first.packing, iterations=5, seed=1)
        assert score_of(instance, quickest) is not None
        assert np.array_equal(quickest.packing, first.packing)


def test_annealing_passes_the_local_search_of_the_thesis(town):
    first = start(town, 1)
    annealed = parts.anneal(town, first, sweeps=200, seed=1)
    assert score_of(town, annealed) > score_of(town, parts.local_search(town, first, seed=1))


def test_heat_can_make_a_solution_worse(town):
    best = ttpsolve.solve(town, iterations=500, seed=1).solution
    melted = parts.anneal(town, best, sweeps=2, temperature=50, seed=1)
    assert score_of(town, melted) < score_of(town, best)


def test_annealing_a_tiny_instance_solves_it():
    solved = parts.anneal(THESIS, plain_solution(THESIS))
    assert score_of(THESIS, solved) == pytest.approx(optimum(THESIS))


def test_a_result_depends_on_neither_earlier_calls_nor_other_threads(town):
    first = start(town, 1)
    fresh = [parts.anneal(town.replace(), first, seed=seed) for seed in range(8)]
    parts.anneal(town, start(town, 2, "random"))
    shared = pickle.loads(pickle.dumps(town))
    with ThreadPoolExecutor(4) as pool:
        assert [*pool.map(lambda seed: parts.anneal(shared, first, seed=seed), range(8))] == fresh
    assert [parts.anneal(town, first, seed=seed) for seed in range(8)] == fresh
    assert len(set(fresh)) > 1


def test_a_child_is_never_worse_and_at_times_better_than_its_parents():
    instance = random_instance(5, 150, 300)
    parents = [parts.anneal(instance, start(instance, seed), seed=seed) for seed in range(6)]
    leads = [
        evaluate(instance, parts.recombine(instance, *pair, seed=1)).objective
        - max(evaluate(instance, one).objective for one in pair)
        for pair in itertools.combinations(parents, 2)
    ]
    assert min(leads) >= 0
    assert np.count_nonzero(leads) >= 3


@pytest.mark.parametrize(("seed", "cities"), [(1, 5), (2, 7), (3, 9), (4, 9)])
@pytest.mark.parametrize("rent", [0, 1e9])
def test_the_best_tour_is_the_quickest_whatever_the_items_are_worth(seed, cities, rent):
    instance = random_instance(seed, cities, 20).replace(rent=rent, profits=np.zeros(20))
    packing = parts.pack(instance, range(cities), "random", seed=seed).packing
    tours = np.array([(0, *rest) for rest in itertools.permutations(range(1, cities))])
    times = parts.measure_many(instance, tours, np.tile(packing, (len(tours), 1)))[0]
    found = parts.best_tour(instance, packing, iterations=200, seed=1)
    assert np.array_equal(found.packing, packing)
    assert evaluate(instance, found).time == pytest.approx(times.min())


def test_the_best_tour_is_the_same_on_any_number_of_threads(town):
    packing = start(town, 1).packing
    found = (parts.best_tour(town, packing, iterations=50, seed=1, threads=n) for n in (1, 3))
    assert len(set(found)) == 1


def test_repair_drops_the_item_that_costs_most_rent():
    square = Instance([(0, 0), (0, 9), (9, 9), (9, 0)], [50, 49], [5, 5], [1, 3], 9, 1)
    assert parts.repair(square, Solution([0, 1, 2, 3], [1, 1])).items.tolist() == [1]
    assert parts.repair(square, Solution([0, 3, 2, 1], [1, 1])).items.tolist() == [0]


def test_repair_does_not_judge_items_at_the_speed_of_a_full_knapsack():
    three = Instance([(0, 0), (10, 0), (10, 10)], [20, 190, 180], [6, 9, 4], [1, 1, 2], 17, 1)
    assert parts.repair(three, Solution([0, 1, 2], [1, 1, 1])).items.tolist() == [1, 2]


def test_repair_drops_no_heavy_item_where_a_light_one_will_do():
    home = Instance([(0, 0)], [100, 3, 1], [100, 2, 1], [0, 0, 0], 101, 0)
    assert parts.repair(home, Solution([0], [1, 1, 1])).items.tolist() == [0, 2]


@pytest.mark.parametrize("seed", range(10))
def test_repair_only_drops_and_stops_once_the_packing_fits(seed):
    instance = random_instance(seed, 20, 60)
    old = start(instance, seed)
    assert parts.repair(instance, old) == old
    smaller = instance.replace(capacity=evaluate(instance, old).weight * seed // 10)
    new = parts.repair(smaller, old)
    assert np.array_equal(new.tour, old.tour)
    assert set(new.items) < set(old.items)
    assert 0 <= smaller.capacity - evaluate(smaller, new).weight < instance.weights.max()


@pytest.mark.parametrize("seed", range(6))
def test_gains_are_the_changes_of_the_objective(seed):
    instance = random_instance(seed, 2 + 3 * seed, 25)
    solution = parts.pack(
        instance, parts.build_tour(instance, "random", seed=seed), "random", seed=1
    )
    tour, items, before = solution.tour.tolist(), set(solution.items), score_of(instance, solution)

    flipped = (score(instance, tour, items ^ {item}) for item in range(25))
    wanted = [-np.inf if after is None else after - before for after in flipped]
    assert parts.flip_gains(instance, solution) == pytest.approx(wanted, abs=1e-8)

    pairs = list(itertools.combinations_with_replacement(range(1, len(tour)), 2))
    tours = (tour[:i] + tour[i : j + 1][::-1] + tour[j + 1 :] for i, j in pairs)
    wanted = [score(instance, other, items) - before for other in tours]
    gains = parts.reversal_gains(instance, solution, *np.transpose(pairs))
    assert gains == pytest.approx(wanted, abs=1e-8)


def test_many_gains_keep_the_shape_of_their_moves(town):
    solution = start(town, 1)
    items = np.broadcast_to(np.arange(120), (30_000, 120))
    assert (parts.flip_gains(town, solution, items) == parts.flip_gains(town, solution)).all()
    assert parts.reversal_gains(town, solution, [[1], [2]], [5, 6, 7]).shape == (2, 3)
    assert parts.flip_gains(town, solution, []).shape == (0,)


def test_distances_and_neighbours_agree_with_single_distances(town):
    crowded = town.replace(coordinates=town.coordinates // 70)
    for instance in (town, crowded):
        cities = np.arange(40)
        matrix = instance.distance(cities[:, None], cities)
        assert matrix.tolist() == [[instance.distance(a, b) for b in cities] for a in cities]
        for count in (0, 3, 39):
            near = parts.neighbours(instance, count)
            assert all(len({city, *row}) == count + 1 for city, row in enumerate(near))
            nearest = np.sort(matrix)[:, 1 : count + 1]
            assert np.array_equal(instance.distance(cities[:, None], near), nearest)
    assert parts.neighbours(THESIS).shape == (6, 5)
    assert not parts.neighbours(town).flags.writeable


@pytest.mark.parametrize("name", CALLS)
def test_thief_orienteering_is_refused(name):
    region = OrienteeringInstance([(0, 0), (1, 1), (2, 0)], [5], [1], [1], 3, 100)
    with pytest.raises(InputError, match=f"{name} is for the TTP only"):
        CALLS[name](region, Solution([1], [1]))
    assert parts.neighbours(region, 1).tolist()[0] == [1]


@pytest.mark.parametrize("name", CALLS)
def test_a_solution_that_breaks_a_rule_is_refused(name, town):
    broken = {"one flag for each": Solution(range(40), [0])}
    if name != "repair":
        broken["over the capacity"] = Solution(range(40), np.ones(120))
    if name != "best_tour":
        broken["is missing"] = Solution(range(39), np.zeros(120))
    for reason, solution in broken.items():
        with pytest.raises(InvalidSolution, match=reason):
            CALLS[name](town, solution)


def test_moves_that_do_not_exist_are_refused(town):
    solution = plain_solution(town)
    for reason, call in {
        "from 0 to 119, not 120": lambda: parts.flip_gains(town, solution, [120]),
        "not flags": lambda: parts.flip_gains(town, solution, solution.packing),
        "from 1 to 39, not 0": lambda: parts.reversal_gains(town, solution, [0], [3]),
        "4, is after its last, 3": lambda: parts.reversal_gains(town, solution, 4, 3),
        "differ in shape": lambda: parts.reversal_gains(town, solution, [1, 2], [3, 4, 5]),
        "from 0 to 39, not 40": lambda: parts.neighbours(town, 40),
        "from 0 to 39, not -1": lambda: town.distance([0], [-1]),
        "from 0 to 100, not -1": lambda: parts.anneal(town, solution, temperature=-1),
    }.items():
        with pytest.raises(InputError, match=reason):
            call()


@pytest.mark.parametrize(
    "call", ["anneal(town, start, sweeps=10**12)", "best_tour(town, start.packing, time_limit=600)"]
)
def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_move(call):
    script = f"""
import os, signal, threading, ttpsolve
town = ttpsolve.read("town.ttp")
start = ttpsolve.parts.pack(town, range(40))
threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
ttpsolve.parts.{call}"""
    command = [sys.executable, "-c", f"import ttpsolve.parts{script}"]
    ended = subprocess.run(command, capture_output=True, timeout=60, check=False)
    assert ended.returncode == -signal.SIGINT
