import itertools
import math
import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import ttpsolve
from ttpsolve import InputError, InvalidSolution, OrienteeringInstance, Solution, parts

LINE = OrienteeringInstance(
    [[0, 0], [10, 0], [10, 50], [20, 0]], [5, 7, 100], [1, 2, 1], [1, 1, 2], 2, 30, min_speed=0.5
)


def exact_time(instance, stops, items):
    """In fractions, and with no code of the package but the distance."""
    slowest, fastest = Fraction(instance.min_speed), Fraction(instance.max_speed)
    time = load = 0
    for city, following in itertools.pairwise([0, *stops, instance.num_cities - 1]):
        load += sum(int(instance.weights[i]) for i in items if instance.item_cities[i] == city)
        speed = fastest - (fastest - slowest) * load / max(instance.capacity, 1)
        time += instance.distance(city, following) / speed
    return time


def all_solutions(instance):
    inner = range(1, instance.num_cities - 1)
    for size in range(len(inner) + 1):
        for stops in itertools.permutations(inner, size):
            passed = {0, *stops, instance.num_cities - 1}
            offered = [i for i, city in enumerate(instance.item_cities) if city in passed]
            for count in range(len(offered) + 1):
                for items in itertools.combinations(offered, count):
                    if instance.weights[list(items)].sum() <= instance.capacity:
                        yield (
                            exact_time(instance, stops, items),
                            instance.profits[list(items)].sum(),
                        )


def tiny(seed):
    random = np.random.default_rng(seed)
    cities, items = random.integers(2, 7), random.integers(0, 7)
    weights = random.integers(0, 9, items)
    return OrienteeringInstance(
        random.integers(0, 12, (cities, 2)),
        random.integers(0, 30, items),
        weights,
        random.integers(0, cities, items),
        weights[random.random(items) < 0.7].sum(),  # Some packing fills it exactly.
        1e6,
        min_speed=random.choice([0.1, 0.5, 1]),
        edge_weight_type=str(random.choice(["CEIL_2D", "EUC_2D"])),
    )


def assert_within_limits(instance, solution):
    assert exact_time(instance, solution.tour, solution.items) <= Fraction(instance.max_time)
    assert ttpsolve.evaluate(instance, solution).time <= instance.max_time
    assert instance.weights[solution.items].sum() <= instance.capacity


@pytest.mark.parametrize("seed", range(60))
def test_tiny_instances_are_solved_as_by_exhaustive_search_at_the_very_limit(seed):
    free = tiny(seed)
    known = list(all_solutions(free))
    direct = free.distance(0, free.num_cities - 1)
    records = [t for t, p in known if t >= direct and all(u >= t or q < p for u, q in known)]
    edge = float(records[seed % len(records)]) if records else direct
    for limit in (math.nextafter(edge, 0), edge, edge * (1 + 1e-12), edge + 3):
        instance = free.replace(max_time=max(limit, direct))
        most = max((p for t, p in known if t <= Fraction(instance.max_time)), default=0)
        result = ttpsolve.solve(instance, iterations=1000, target=most, seed=seed, threads=1)
        assert_within_limits(instance, result.solution)
        # Within rounding of the limit, a solution may be passed over.
        sure = Fraction(instance.max_time) * (1 - Fraction(1, 10**13))
        assert result.objective >= max((p for t, p in known if t <= sure), default=0)


def test_cities_at_one_point_need_no_time():
    heap = OrienteeringInstance(np.zeros((9, 2)), [3, 4, 5], [1, 1, 1], [2, 5, 7], 2, 0)
    assert ttpsolve.solve(heap, iterations=20, seed=1).objective == 9


def test_a_route_that_takes_exactly_the_time_limit_is_found():
    assert ttpsolve.solve(LINE.replace(min_speed=1, max_time=20), iterations=20).objective == 7
    assert ttpsolve.solve(LINE, iterations=20).objective == 7  # 10 at full speed, 10 at half.
    assert ttpsolve.solve(LINE.replace(max_time=29.9999), iterations=20).objective == 5


@pytest.fixture(scope="module")
def region():
    return ttpsolve.generate(
        80, items_per_city=3, item_type="uncorr", capacity_category=3, max_time="auto"
    )


def test_a_counted_run_is_the_same_on_any_threads_and_more_iterations_gain(region):
    one, three = (ttpsolve.solve(region, iterations=900, seed=4, threads=t) for t in (1, 3))
    assert one.solution == three.solution
    assert (one.iterations, one.stop_reason) == (900, "iterations")
    assert_within_limits(region, one.solution)
    assert one.objective > ttpsolve.solve(region, iterations=3, seed=4).objective


def test_a_long_route_gains_in_subproblems_on_any_threads():
    large = ttpsolve.generate(
        2500, items_per_city=2, item_type="uncorr", capacity_category=9, max_time="auto"
    )
    one, three = (ttpsolve.solve(large, iterations=600, seed=1, threads=t) for t in (1, 3))
    assert one.solution == three.solution
    assert "subproblems" in {entry.step for entry in one.history}
    assert ttpsolve.evaluate(large, one.solution).time <= large.max_time


def test_target_callback_and_warm_start(region):
    good = ttpsolve.solve(region, iterations=900, seed=1)
    assert ttpsolve.solve(region, iterations=1, initial=good.solution).objective >= good.objective
    assert ttpsolve.solve(region, time_limit=60, target=100).stop_reason == "target"
    stopped = ttpsolve.solve(
        region, time_limit=60, callback=lambda progress: progress.objective > 0
    )
    assert stopped.stop_reason == "callback"
    assert_within_limits(region, stopped.solution)


def test_the_checkers_allowance_is_read_with_a_note_but_never_returned():
    tight, late = LINE.replace(max_time=29.9995), Solution([1], items=[1])
    ttpsolve.write_solution("late.txt", late)
    with pytest.warns(UserWarning, match="over the limit"):
        assert ttpsolve.read_solution("late.txt", tight) == late
    assert_within_limits(tight, ttpsolve.solve(tight, initial=late, iterations=5).solution)
    with pytest.raises(InvalidSolution, match="over the limit"):
        ttpsolve.evaluate(LINE.replace(max_time=29.998), late)


@pytest.mark.parametrize(
    ("stops", "items", "reason"),
    [
        ([1, 1], [], "repeated"),
        ([0], [], "where it starts"),
        ([3], [], "where it ends"),
        ([4], [], "unknown"),
        ([], [0], "does not visit"),
        ([1], [0, 1], "over the capacity"),
        ([2], [], "over the limit"),
    ],
)
def test_a_broken_rule_is_named(stops, items, reason):
    with pytest.raises(InvalidSolution, match=reason):
        ttpsolve.evaluate(LINE, Solution(stops, items=items))


def test_an_empty_route_is_valid_and_survives_a_file():
    ttpsolve.write_solution("empty.txt", Solution([], items=[]))
    assert Path("empty.txt").read_text().split() == ["[]", "[]"]
    assert ttpsolve.evaluate(LINE, ttpsolve.read_solution("empty.txt", LINE)).time == 20


@pytest.mark.parametrize("max_time", [19.99, -1, math.nan, math.inf])
def test_an_impossible_time_limit_is_refused(max_time):
    with pytest.raises(InputError, match="time"):
        LINE.replace(max_time=max_time)


@pytest.mark.parametrize(
    "use",
    [
        lambda: ttpsolve.solve(LINE, "dma"),
        lambda: ttpsolve.solve(LINE, tour="lkh"),
        lambda: ttpsolve.solve(LINE, packing="greedy"),
        lambda: ttpsolve.solve(LINE, parameters={"broad": 0.1}),
        lambda: ttpsolve.front(LINE),
        lambda: parts.build_tour(LINE),
        lambda: parts.pack(LINE, [0, 1, 2, 3]),
    ],
)
def test_what_is_for_the_ttp_says_so(use):
    with pytest.raises(InputError, match="for the TTP only"):
        use()


def test_the_header_decides_the_problem_and_copies_keep_it():
    ttpsolve.write_instance("line.ttp", LINE)
    text = Path("line.ttp").read_text()
    Path("odd").write_text(text.replace("MAX TIME: \t30", "max  time:3,0e1"), encoding="utf-16")
    for copy in (ttpsolve.read("line.ttp"), ttpsolve.read("odd"), pickle.loads(pickle.dumps(LINE))):
        assert isinstance(copy, OrienteeringInstance)
        assert (copy.max_time, copy.min_speed, copy.profits.tolist()) == (30, 0.5, [5, 7, 100])
    Path("both.thop").write_text(text.replace("MAX TIME", "RENTING RATIO: 2\nMAX TIME"))
    with pytest.raises(InputError, match="MAX TIME together"):
        ttpsolve.read("both.thop")
