import itertools

import numpy as np
import pytest

import ttpsolve
from reference import THESIS, optimum, plain_solution, random_instance, score, score_of
from ttpsolve import InputError, parts, solve

NAMES = [algorithm.name for algorithm in ttpsolve.algorithms()]
HEURISTICS = [name for name in NAMES if name != "exact"]

BASE = random_instance(0, 12, 20)
DEGENERATE = {
    "one city": random_instance(0, 1, 4),
    "two cities": random_instance(0, 2, 4),
    "three cities": random_instance(0, 3, 4),
    "no items": random_instance(0, 12, 0).replace(rent=1),
    "nothing fits": BASE.replace(weights=BASE.weights + 10, capacity=5),
    "no capacity": BASE.replace(capacity=0),
    "no weight": BASE.replace(weights=[0] * 20),
    "no profit": BASE.replace(profits=[0] * 20),
    "items at home": BASE.replace(item_cities=[0] * 20),
    "no rent": BASE.replace(rent=0),
    "huge rent": BASE.replace(rent=1e15),
    "equal speeds": BASE.replace(min_speed=1),
    "one point": BASE.replace(coordinates=np.ones((12, 2))),
    "one line": BASE.replace(coordinates=BASE.coordinates * [1, 0]),
    "billions": BASE.replace(coordinates=BASE.coordinates * 1e8, rent=BASE.rent / 1e8),
    "heavy": BASE.replace(weights=BASE.weights * 10**11, capacity=BASE.capacity * 10**11),
}


def brief(name):
    return {"iterations": 200 if name == "auto" else 3, "seed": 1}


@pytest.mark.parametrize("name", ["auto", "exact"])
def test_the_optimum_of_the_thesis(name):
    result = solve(THESIS, name)
    assert result.objective == pytest.approx(110.7382, abs=5e-5)
    assert result.solution.tour.tolist() == [0, 1, 5, 4, 3, 2]
    assert result.solution.items.tolist() == [0, 2, 4]
    assert result.proven


@pytest.mark.parametrize("seed", range(15))
def test_auto_equals_exhaustive_search(seed):
    instance = random_instance(seed, 1 + seed % 6, seed % 7)
    assert solve(instance).objective == pytest.approx(optimum(instance))


@pytest.mark.parametrize("seed", range(6))
def test_auto_reaches_what_exact_proves(seed):
    instance = random_instance(seed, 9 + seed % 4, 30)
    proof = solve(instance, "exact", time_limit=600)
    assert proof.proven
    assert solve(instance, iterations=1000, seed=seed).objective == pytest.approx(proof.objective)


def test_exact_refuses_large_instances_and_marks_unproven_results(town):
    with pytest.raises(InputError, match="at most 22 cities"):
        solve(town, "exact")
    instance = random_instance(1, 20, 60)
    assert not solve(instance, "exact", parameters={"memory": 1}, time_limit=600).proven
    assert not solve(instance, "exact", time_limit=0).proven


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("case", DEGENERATE)
def test_degenerate_instances(name, case):
    instance = DEGENERATE[case]
    result = solve(instance, name, **brief(name))
    assert result.objective == pytest.approx(score_of(instance, result.solution))
    if name == "auto":
        assert result.objective == pytest.approx(solve(instance, "exact", time_limit=600).objective)


@pytest.mark.parametrize("name", HEURISTICS)
def test_one_result_on_any_number_of_threads(name, town):
    one, two, four = (solve(town, name, threads=threads, **brief(name)) for threads in (1, 2, 4))
    assert one.solution == two.solution == four.solution
    assert one.stop_reason in ("iterations", "finished")
    objectives = [entry.objective for entry in one.history]
    assert objectives == sorted(set(objectives))
    assert objectives[-1] == one.objective > objectives[0]


@pytest.mark.parametrize(("cities", "iterations"), [(100, 1500), (10_500, 3)])
def test_all_phases_of_auto_ignore_the_threads(cities, iterations):
    instance = random_instance(2, cities, 2 * cities)
    assert (
        len({solve(instance, iterations=iterations, seed=5, threads=n).solution for n in (1, 2, 4)})
        == 1
    )


@pytest.mark.parametrize("name", HEURISTICS)
def test_initial_target_and_callback(name, town):
    good = solve(town, iterations=200, seed=1)
    again = solve(town, name, initial=good.solution, iterations=1, seed=2)
    assert again.objective >= good.objective
    assert again.first_tour.tolist() == good.solution.tour.tolist()

    low = ttpsolve.evaluate(town, plain_solution(town)).objective + 1
    reached = solve(town, name, initial=plain_solution(town), target=low, time_limit=600)
    assert (reached.stop_reason, reached.objective >= low) == ("target", True)
    assert solve(town, name, time_limit=600, callback=lambda _: True).stop_reason == "callback"
    assert solve(town, name, time_limit=0).stop_reason == "time"


@pytest.mark.parametrize("seed", range(4))
def test_ls_ends_where_no_flip_and_no_reversal_improves(seed):
    instance = random_instance(seed, 25, 50)
    result = solve(instance, "ls", tour="random", packing="random", seed=seed, time_limit=600)
    tour, items = result.solution.tour.tolist(), set(result.solution.items.tolist())
    scores = [score(instance, tour, items ^ {item}) for item in range(50)]
    for first, end in itertools.combinations(range(1, 26), 2):
        scores.append(score(instance, tour[:first] + tour[first:end][::-1] + tour[end:], items))
    assert result.stop_reason == "finished"
    assert max(value for value in scores if value is not None) <= result.objective + 1e-6


@pytest.mark.parametrize("name", ["ils", "gls", "resgls", "dma", "s5", "ma2b"])
def test_later_iterations_gain(name):
    """From weak tours, and with the same seed, so that both runs begin alike."""
    instance = random_instance(3, 60, 120)
    many = 8 if name in ("dma", "ma2b") else 300
    first, last = (solve(instance, name, tour="grasp", iterations=n, seed=1) for n in (1, many))
    assert last.objective > first.objective


def test_the_annealing_of_cs2sa_packs_nearly_as_well_as_possible(town):
    result = solve(town, "cs2sa", packing="empty", iterations=1, seed=1)
    empty, best = (
        ttpsolve.evaluate(town, parts.pack(town, result.solution.tour, method)).objective
        for method in ("empty", "exact")
    )
    assert result.objective - empty > 0.99 * (best - empty)


@pytest.mark.parametrize("name", ["ls", "ils", "gls", "resgls"])
@pytest.mark.parametrize("seed", range(3))
def test_a_trajectory_starts_in_the_better_direction(name, seed, town):
    tour = solve(town, name, packing="exact", iterations=1, seed=seed).first_tour
    forward, backward = (parts.pack(town, way, "exact") for way in (tour, [0, *tour[:0:-1]]))
    assert score_of(town, forward) > score_of(town, backward)


def test_the_tour_option_decides_the_first_tour(town):
    def length(method):
        tour = solve(town, "ls", tour=method, iterations=1, seed=1).first_tour
        return ttpsolve.evaluate(town, ttpsolve.Solution(tour, [0] * 120)).distance

    assert length("lk") < length("nearest") < length("grasp") < length("random")


def test_dma_reports_diversity(town):
    result = solve(town, "dma", tour="grasp", iterations=4, seed=1)
    assert len(result.diversity) == 5
    assert all(0 < entry.edges <= 40 for entry in result.diversity)
    seconds, items = zip(*result.packing_diversity, strict=True)
    assert list(seconds) == [entry.seconds for entry in result.diversity]
    assert 0 < max(items) <= town.num_items


def test_dma_replaces_in_either_form(town):
    def spread(elitist):
        settings = {"elitist": elitist, "distance": 0, "steps": 5}
        return solve(town, "dma", parameters=settings, iterations=30, seed=1).diversity[-1].edges

    assert spread(1) < spread(0) / 2


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"algorithm": "best"}, "choose from auto, exact, ls"),
        ({"algorithm": "ils", "parameters": {"size": 3}}, "it has segments, kicks"),
        ({"algorithm": "ils", "parameters": {"segments": 3.5}}, "whole number from 3 to 1000"),
        ({"tour": "best"}, "choose from lk, lkh"),
        *(({"tour": f"grasp{k}"}, "as in grasp5") for k in ("0", "-1", "2.5", "x", "9" * 30)),
        ({"packing": "best"}, "choose from bitflip"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"iterations": 0}, "iterations"),
        ({"threads": 0}, "threads"),
        ({"seed": -1}, "seed"),
        ({"initial": plain_solution(BASE)}, "unknown"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises(InputError, match=words):
        solve(THESIS, **options)


@pytest.mark.parametrize("cities", [1, 12])
def test_a_knapsack_too_large_to_prove_still_gets_a_good_packing(cities):
    weights = 2 * np.random.default_rng(0).integers(10**9, 10**10, 200)
    capacity = int(weights.sum()) // 4 * 2 + 1
    instance = ttpsolve.Instance(np.eye(cities, 2), weights, weights, [0] * 200, capacity, 0)
    result = solve(instance, time_limit=600)
    assert not result.proven
    assert result.objective > 0.999 * capacity


@pytest.mark.parametrize("iterations", [1, 2, 3, 7, 50, 333, 1001])
def test_auto_makes_exactly_its_iterations(town, iterations):
    assert solve(town, iterations=iterations, seed=1).iterations == iterations


@pytest.mark.parametrize("name", [one.name for one in ttpsolve.algorithms() if one.name != "exact"])
def test_no_solver_overshoots_under_two_limits(town, name):
    assert solve(town, name, iterations=3, time_limit=600, threads=2).iterations <= 3


@pytest.mark.parametrize("seed", range(7))
def test_auto_packs_its_tour_well_where_a_few_heavy_items_decide(seed):
    instance = ttpsolve.generate(
        100, items_per_city=10, item_type="bounded-strongly-corr", capacity_category=1, seed=seed
    )
    result = ttpsolve.solve(instance, iterations=200, seed=1)
    best = ttpsolve.evaluate(instance, parts.pack(instance, result.solution.tour, "exact"))
    assert result.objective == pytest.approx(best.objective, rel=1e-4)
