"""Proofs and limits hold as stated."""

import itertools
import random
from fractions import Fraction

import pytest

import ttpsolve
from ttpsolve import Instance, parts, solve

pytestmark = pytest.mark.filterwarnings("ignore:distances are rounded")


def extreme_instance(seed, cities, items):
    """Each kind of number is tiny, ordinary or at its limit, and they mix within one instance."""
    chance = random.Random(seed)

    def amounts():
        sizes = chance.choice([[0], [0], [0, 0, 0, 10**13], [10**6], [10**14], [0, 10**9]])
        return [chance.choice(sizes) + chance.randrange(12) for _ in range(items)]

    weights, side = amounts(), chance.choice([0, 9, 100, 100, 10**6, 10**12])
    slowest, fastest = chance.choice(
        [(0.1, 1), (0.1, 1), (1, 1), (1e-6, 1e6), (1e-6, 2e-6), (9e5, 1e6)]
    )
    return Instance(
        [(chance.randint(0, side), chance.randint(0, side)) for _ in range(cities)],
        amounts(),
        weights,
        [chance.randrange(cities) for _ in range(items)],
        sum(chance.sample(weights, chance.randint(1, items))) + chance.randrange(3),
        chance.choice([0, 1e-15, 1e-7, 0.03, 0.03, 1, 1e6, 1e15]),
        min_speed=slowest,
        max_speed=fastest,
    )


def exact_scores(instance, items):
    """For a set of items: its profit, and a function for a leg's rent by the cities behind."""
    fastest, slowest = Fraction(instance.max_speed), Fraction(instance.min_speed)
    drag = (fastest - slowest) / (instance.capacity or 1)
    taken = [(int(instance.item_cities[item]), int(instance.weights[item])) for item in items]

    def unit_rent(behind):
        load = sum(weight for city, weight in taken if city in behind)
        return Fraction(instance.rent) / (fastest - drag * load)

    return int(instance.profits[list(items)].sum()), unit_rent


def exact_objective(instance, tour, items):
    profit, unit_rent = exact_scores(instance, items)
    legs = enumerate(zip(tour, [*tour[1:], 0], strict=True), 1)
    return profit - sum(instance.distance(*leg) * unit_rent(tour[:seen]) for seen, leg in legs)


def packings(instance):
    items = range(instance.num_items)
    subsets = (s for size in range(len(items) + 1) for s in itertools.combinations(items, size))
    return [s for s in subsets if instance.weights[list(s)].sum() <= instance.capacity]


def exact_optimum(instance):
    """In fractions: for each packing, the cheapest way through every set of cities."""
    cities = range(instance.num_cities)
    distance = [[instance.distance(a, b) for b in cities] for a in cities]
    values = []
    for items in packings(instance):
        profit, unit_rent = exact_scores(instance, items)
        layer = {frozenset([0]): {0: 0}}
        for _ in cities[1:]:
            earlier, layer = layer, {}
            for behind, ends in earlier.items():
                rent = unit_rent(behind)
                for to in set(cities) - behind:
                    cost = min(paid + distance[end][to] * rent for end, paid in ends.items())
                    layer.setdefault(behind | {to}, {})[to] = cost
        ((behind, ends),) = layer.items()
        home = unit_rent(behind)
        values.append(profit - min(paid + distance[end][0] * home for end, paid in ends.items()))
    return max(values)


@pytest.mark.parametrize(("cities", "items", "rounds"), [(4, 6, 250), (9, 3, 30)])
def test_a_proof_holds_at_the_extremes_or_is_not_claimed(cities, items, rounds):
    """Nine cities take the programme over subsets, which rounds loads to a grid."""
    proven = 0
    for seed in range(rounds):
        instance = extreme_instance(seed, cities, items)
        result = solve(instance, "exact", seed=1, threads=1)
        if result.proven:
            proven += 1
            found = exact_objective(instance, result.solution.tour.tolist(), result.solution.items)
            assert exact_optimum(instance) - found <= Fraction(1, 1000), seed
    assert rounds / 4 < proven < rounds


def test_the_exact_packing_and_its_bound_at_the_extremes():
    tour = [0, 1, 2]
    for seed in range(150):
        instance = extreme_instance(seed, 3, 8)
        best = max(exact_objective(instance, tour, items) for items in packings(instance))
        assert parts.prices(instance, tour).upper_bound >= best, seed
        packed = parts.pack(instance, tour, "exact")
        objective = ttpsolve.evaluate(instance, packed).objective
        if ttpsolve._core.can_prove(instance._native, objective):
            assert best - exact_objective(instance, tour, packed.items) <= Fraction(1, 1000), seed


@pytest.mark.usefixtures("samples")
def test_a_huge_profit_hides_no_small_one(cli):
    for algorithm in ("exact", "auto"):
        found = cli(f"huge-profit.ttp -a {algorithm} --json").json
        assert (found["profit"], found["proven"]) == (10_000_000_000_010, True)
