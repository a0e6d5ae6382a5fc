import pickle
import warnings

import numpy as np
import pytest

import ttpsolve
from reference import THESIS, contents, random_instance, score_of
from ttpsolve import InputError, InvalidSolution, Solution, evaluate, parts


def test_the_worked_example_of_the_thesis():
    score = evaluate(THESIS, Solution(range(6), [0, 0, 1, 0, 1]))
    assert score.objective == pytest.approx(-63.8871, abs=5e-5)
    assert (score.profit, score.distance, score.weight) == (62, 50, 12)


@pytest.mark.parametrize("seed", range(12))
def test_evaluation_equals_plain_python(seed):
    instance = random_instance(seed, 30, 60)
    tour = parts.build_tour(instance, "random", seed=seed)
    solution = parts.pack(instance, tour, "random", seed=seed)
    assert evaluate(instance, solution).objective == pytest.approx(score_of(instance, solution))


@pytest.mark.parametrize(
    ("tour", "packing", "reason"),
    [
        ([0, 1, 2, 3, 4, 4], [0] * 5, "city 4 is repeated and city 5 is missing"),
        ([1, 0, 2, 3, 4, 5], [0] * 5, "must start at city 0"),
        ([0, 1, 2, 3, 4, -7], [0] * 5, "city -7 is unknown"),
        ([], [0] * 5, "city 0 is missing"),
        (range(6), [0] * 4, "one flag for each of 5 items"),
        (range(6), [1, 1, 0, 0, 0], "over the capacity 500 by 100"),
    ],
)
def test_invalid_solutions_say_why(tour, packing, reason):
    with pytest.raises(InvalidSolution, match=reason):
        evaluate(THESIS, Solution(tour, packing))


@pytest.mark.parametrize(
    "change",
    [
        {"coordinates": [[0, 0, 0]]},
        {"coordinates": np.zeros((0, 2))},
        {"coordinates": [[0, 0], [1]]},
        {"coordinates": np.full((6, 2), np.nan)},
        {"coordinates": np.full((6, 2), 1e13)},
        {"coordinates": np.zeros((6, 2), complex)},
        {"coordinates": None},
        {"profits": [1, 2, 3]},
        {"profits": [1.5] * 5},
        {"profits": [-1] * 5},
        {"profits": np.ma.masked_equal([1, 2, 3, 4, 5], 3)},
        {"profits": ["1"] * 5},
        {"profits": [10**15] * 5},
        {"weights": [10**400] * 5},
        {"weights": np.full(5, 2**64 - 1, np.uint64)},
        {"item_cities": [6] * 5},
        {"item_cities": [2**32] * 5},
        {"capacity": -1},
        {"capacity": 1.5},
        {"capacity": float("inf")},
        {"rent": float("nan")},
        {"rent": "1"},
        {"min_speed": 0},
        {"min_speed": 2},
        {"edge_weight_type": "GEO"},
    ],
    ids=lambda change: next(iter(change)),
)
def test_bad_arrays_are_refused(change):
    with pytest.raises(InputError):
        THESIS.replace(**change)


def test_other_dtypes_and_strides_just_work():
    other = THESIS.replace(
        coordinates=np.asfortranarray(THESIS.coordinates.astype(np.float32)),
        profits=np.repeat(THESIS.profits, 2).astype(float)[::2],
        weights=THESIS.weights.astype(">u2"),
        item_cities=tuple(THESIS.item_cities.tolist()),
        capacity=np.float64(500),
    )
    assert contents(other) == contents(THESIS)


def test_item_numbers_are_not_taken_for_flags():
    with pytest.raises(InputError, match="flags"):
        Solution(range(6), [0, 1, 2, 3, 4])


def test_instances_and_solutions_are_immutable():
    tour = np.arange(6, dtype=np.int32)
    solution = Solution(tour, [0] * 5)
    tour[0] = 3
    assert solution.tour[0] == 0
    for array in (solution.tour, solution.packing, THESIS.profits, THESIS.coordinates):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1


def test_instances_results_and_errors_pickle(town):
    result = ttpsolve.solve(town, iterations=3)
    instance, again, error = pickle.loads(pickle.dumps((town, result, InvalidSolution("why"))))
    assert contents(instance) == contents(town)
    assert (again.solution, again.history) == (result.solution, result.history)
    assert isinstance(error, InvalidSolution)


@pytest.mark.usefixtures("samples")
def test_a_map_that_rounding_distorts_gets_a_warning(cli):
    output = cli("unit-square.ttp")
    assert output.status == 0
    assert all(word in output.err for word in ("warning", "rounded", "scale"))
    five = ttpsolve.read("five.ttp")
    capitals = [(48.86, 2.35), (52.52, 13.4), (41.9, 12.5), (40.42, -3.7), (51.51, -0.13)]
    with pytest.warns(UserWarning, match="latitude and longitude"):
        ttpsolve.front(five.replace(coordinates=capitals))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        ttpsolve.solve(five.replace(coordinates=1000.5 * np.array(capitals)))
