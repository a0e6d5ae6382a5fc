"""Plans against plain enumeration, which shares no code with the solver."""

import itertools
import math
import pickle

import numpy as np
import pandas as pd
import pytest

from ttpsolve import InputError, InvalidSolution, route

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

NAMES = ["home", *"abcdefg"]


def random_task(seed):
    """Up to eight stops, with every option. Times break the triangle inequality."""
    rng = np.random.default_rng(seed)

    def maybe(value, otherwise=None):
        return value if rng.random() < 0.5 else otherwise

    size = int(rng.integers(1, 9))
    at = [*range(size), *rng.integers(0, size, rng.integers(0, 4 if size < 7 else 2))]
    times = rng.uniform(0, 900, (size, size)).round(1) * (rng.random((size, size)) > 0.05)
    times[rng.random((size, size)) < maybe(0.25, 0)] = math.inf
    optional = rng.choice([0, 0.6, 1])
    weights = [0, *rng.uniform(0, 9, len(at) - 1).round(2)]
    stops = {
        "stop": [NAMES[stop] for stop in at],
        "weight": weights,
        "value": [
            round(rng.uniform(-1, 20), seed % 3) if row and rng.random() < optional else None
            for row in range(len(at))
        ],
        "service": [0, *rng.integers(0, 200, len(at) - 1)],
    }
    cost = maybe(rng.uniform(5, 90))
    capacity = maybe(round(sum(weights) * rng.uniform(0.4, 1.3), 2), math.fsum(weights))
    return (
        stops,
        times,
        {
            "capacity": capacity if any(weights) else None,
            "deliver": maybe(True, False),
            "loaded_speed": maybe(rng.uniform(0.1, 1), 1) if any(weights) else 1,
            "loaded_cost": maybe(rng.uniform(1, 3), 1) if cost and any(weights) else 1,
            "cost_per_hour": cost,
            "shift": maybe(rng.uniform(100, 700) * size),
            "end": maybe(maybe("anywhere", NAMES[rng.integers(size)])),
        },
    )


def drive(stops, times, vehicle, way, rows):
    """The objective and the time, or None if a rule is broken."""
    capacity = vehicle["capacity"] if vehicle["capacity"] is not None else sum(stops["weight"])
    carried = sum(stops["weight"][row] for row in rows)
    if carried > capacity + 1e-9:
        return None
    waiting = dict.fromkeys(way, 0)
    for row in rows:
        waiting[stops["stop"][row]] += stops["weight"][row]
    load = carried if vehicle["deliver"] else 0
    time = paid = sum(stops["service"][row] for row in rows)
    for here, there in itertools.pairwise(way):
        load += waiting.pop(here, 0) * (-1 if vehicle["deliver"] else 1)
        full = load / capacity if capacity else 0
        leg = times[NAMES.index(here)][NAMES.index(there)] if here != there else 0
        leg /= 1 - (1 - vehicle["loaded_speed"]) * full
        time += leg
        paid += leg * (1 + (vehicle["loaded_cost"] - 1) * full)
    if math.isinf(time) or time > (vehicle["shift"] or math.inf):
        return None
    value = round(sum(stops["value"][row] or 0 for row in rows), 9)
    return value - (vehicle["cost_per_hour"] or 0) * paid / 3600, time


def enumerated(stops, times, vehicle):
    ends = [] if vehicle["end"] == "anywhere" else [vehicle["end"] or "home"]
    choices = [[[row]] + [[]] * (value is not None) for row, value in enumerate(stops["value"])]
    scores = []
    for choice in itertools.product(*choices[1:]):
        rows = [row for one in choice for row in one]
        between = {stops["stop"][row] for row in rows} - {"home", *ends}
        for order in itertools.permutations(between):
            scores.append(drive(stops, times.tolist(), vehicle, ["home", *order, *ends], rows))
    return max(filter(None, scores), key=lambda score: (score[0], -score[1]), default=None)


def too_large_for_a_proof(stops):
    """Adds items at the start that never pay, so that the search runs and not the exact solver."""
    more = {"stop": "home", "weight": 0, "value": -1, "service": 0}
    return {title: [*column, *[more[title]] * 15] for title, column in stops.items()}


@pytest.mark.parametrize("seed", range(120))
def test_small_tasks_get_the_optimum(seed):
    stops, times, vehicle = random_task(seed)
    best = enumerated(stops, times, vehicle)
    for table, is_exact in ((stops, True), (too_large_for_a_proof(stops), False)):
        if best is None:
            with pytest.raises(InputError, match=r"capacity|no route|must be visited"):
                route(table, times, **vehicle, iterations=50, seed=1)
            continue
        plan = route(table, times, **vehicle, iterations=300, seed=1, threads=1)
        assert plan.proven == is_exact
        assert (plan.objective, plan.time) == pytest.approx(best)
        assert drive(table, times, vehicle, plan.stops, plan.rows) == pytest.approx(best)


@pytest.fixture
def sixty():
    rng = np.random.default_rng(1)
    columns = {"x": 9000, "y": 9000, "weight": 9, "value": 12}
    drawn = {title: [0, *rng.uniform(0, most, 59)] for title, most in columns.items()}
    return {"stop": range(60), **drawn}


@pytest.mark.parametrize("has_values", [False, True])
def test_iterations_give_one_plan_on_any_number_of_threads(sixty, has_values):
    if not has_values:
        del sixty["value"]
    options = {
        "capacity": 300,
        "loaded_speed": 0.5,
        "cost_per_hour": 150,
        "iterations": 700,
        "seed": 3,
    }
    plans = [route(sixty, threads=threads, **options) for threads in (1, 2, 3)]
    assert len({(plan.stops, plan.iterations) for plan in plans}) == 1
    assert bool(plans[0].left_out) == has_values
    assert pickle.loads(pickle.dumps(plans[0])).visits == plans[0].visits


def test_without_a_cost_the_most_value_fits_into_the_vehicle(sixty):
    weights, values = (np.ceil(10 * np.array(sixty[title])) for title in ("weight", "value"))
    best = np.zeros(701)
    for weight, value in zip(weights[1:].astype(int), values[1:], strict=True):
        best[weight:] = np.maximum(best[weight:], best[:-weight] + value)
    table = {**sixty, "weight": weights, "value": values}
    assert route(table, capacity=700, iterations=5000, seed=1).value == best[-1]


def test_a_hidden_ring_of_roads_is_found():
    rng = np.random.default_rng(2)
    ring = np.append(0, 1 + rng.permutation(79))
    times = np.where(rng.random((80, 80)) < 0.04, rng.uniform(50, 99, (80, 80)), np.nan)
    times[ring, np.roll(ring, -1)] = 10
    assert route({"stop": range(80)}, times, iterations=3000, seed=1).time == 800


def test_a_shift_that_is_too_short_says_how_long_the_best_route_takes(sixty):
    del sixty["value"]
    quickest = route(sixty, iterations=2000, seed=1).time
    with pytest.raises(InputError, match=rf"shift of 3600 s .* the best takes {int(quickest)}\."):
        route(sixty, shift="1h", cost_per_hour=9, iterations=2000, seed=1)
    assert route(sixty, shift=quickest, iterations=2000, seed=2).time == pytest.approx(quickest)


def test_fractions_that_sum_to_the_capacity_fit():
    stops = {"stop": NAMES[:3], "x": [0, 1, 2], "y": [0, 0, 0], "weight": [0, 0.1, 0.2]}
    assert route(stops, capacity=0.3).load == 0.3
    assert route({**stops, "value": [None, 1, 1]}, capacity=0.3).value == 2


def test_todays_route_is_scored_and_never_lost(sixty):
    options = {"capacity": 300, "loaded_speed": 0.5, "cost_per_hour": 150, "seed": 1}
    good = route(sixty, iterations=2000, **options)
    for today in (good, good.stops, good.stops[1:-1], pd.DataFrame(good.visits)):
        plan = route(sixty, compare=today, iterations=1, **options)
        assert plan.objective >= plan.compared.objective == good.objective


@pytest.mark.parametrize(
    ("today", "cause"),
    [
        (["a"], "leaves out 'b', which is required"),
        (["a", "b", "a"], "<route>:3: the route visits 'a' twice"),
        (["a", "home", "b"], "goes on after its end"),
        (["a", "bb"], "no stop 'bb'; did you mean 'b'"),
        (["b", "a"], "no road leads from 'b' to 'a'"),
    ],
)
def test_a_route_of_today_that_cannot_be_driven_is_refused(today, cause):
    with pytest.raises((InputError, InvalidSolution), match=cause):
        route({"stop": NAMES[:3]}, [[0, 1, 1], [1, 0, 1], [1, None, 0]], compare=today)


def test_an_interruption_carries_the_best_plan(sixty):
    def interrupt(progress):
        if progress.iterations > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as stop:
        route(sixty, time_limit=600, callback=interrupt)
    assert stop.value.result.value > 0


def test_straight_lines_follow_the_great_circle():
    equator = {"stop": ["a", "b"], "lat": [0, 0], "lon": [179.5, -179.5]}
    assert route(equator, speed=111.195, end="b").time == pytest.approx(3600, rel=1e-5)
    assert route({"stop": ["a", "b"], "x": [0, 3], "y": [0, 4]}, unit="km").time == 1200
