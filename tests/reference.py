"""Plain Python that shares no code with the solver, and instances for tests."""

import itertools
import math

import numpy as np

from ttpsolve import Instance, Solution


def score(instance, tour, items):
    """The objective, or None if the items do not fit."""
    picked = [0] * instance.num_cities
    for item in items:
        picked[instance.item_cities[item]] += int(instance.weights[item])
    if sum(picked) > instance.capacity:
        return None
    points = instance.coordinates.tolist()
    drag = (instance.max_speed - instance.min_speed) / (instance.capacity or 1)
    load, time = 0, 0.0
    for here, there in zip(tour, [*tour[1:], tour[0]], strict=True):
        load += picked[here]
        dx, dy = (a - b for a, b in zip(points[here], points[there], strict=True))
        exact = math.sqrt(dx * dx + dy * dy)
        leg = math.ceil(exact) if instance.edge_weight_type == "CEIL_2D" else int(exact + 0.5)
        time += leg / (instance.max_speed - drag * load)
    return sum(int(instance.profits[item]) for item in items) - instance.rent * time


def score_of(instance, solution):
    assert solution.tour[0] == 0
    assert sorted(solution.tour) == list(range(instance.num_cities))
    return score(instance, solution.tour.tolist(), solution.items.tolist())


def optimum(instance):
    items = range(instance.num_items)
    subsets = [s for size in range(len(items) + 1) for s in itertools.combinations(items, size)]
    tours = itertools.permutations(range(1, instance.num_cities))
    scores = (score(instance, [0, *tour], subset) for tour in tours for subset in subsets)
    return max(value for value in scores if value is not None)


def random_instance(seed, cities, items):
    rng = np.random.default_rng(seed)
    weights = rng.integers(0, 100, items)
    return Instance(
        rng.uniform(-100, 100, (cities, 2)).round(seed % 3),
        rng.integers(0, 100, items),
        weights,
        rng.integers(0, cities, items),
        int(weights.sum() * rng.uniform(0.1, 0.9)),
        round(rng.uniform(0.005, 0.1) * items / math.sqrt(cities), 3),
        edge_weight_type="EUC_2D" if seed % 4 == 3 else "CEIL_2D",
        name=f"random{seed}",
    )


def plain_solution(instance):
    return Solution(range(instance.num_cities), np.zeros(instance.num_items))


def contents(instance):
    """Everything that decides a result."""
    arrays = instance.coordinates, instance.profits, instance.weights, instance.item_cities
    numbers = instance.capacity, instance.rent, instance.min_speed, instance.max_speed
    return [array.tolist() for array in arrays], numbers, instance.edge_weight_type


#: Table 3.1 of Nieto Fuentes (2018).
THESIS = Instance(
    [(0, 0), (6, -5), (14, 5), (11, 13), (7, 5), (2, 5)],
    profits=[300, 50, 22, 30, 40],
    weights=[400, 200, 10, 40, 2],
    item_cities=[2, 3, 4, 5, 1],
    capacity=500,
    rent=2.5,
    name="thesis",
)
