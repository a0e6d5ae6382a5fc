#include <algorithm>

#include "check.hpp"

using namespace ttp;

TEST(the_public_parts_improve_a_random_solution) {
    Random random(1);
    const Instance instance = random_instance(60, 150, random);
    const auto objective = [&](const Solution& one) { return evaluate(instance, one).objective; };
    const Parts parts(instance);
    const Solution start = random_solution(instance, random);
    const Solution first = parts.anneal(start, 1);
    const Solution second = parts.anneal(start, 2, 20, 0.5);
    CHECK(std::min(objective(first), objective(second)) > objective(start));
    CHECK(objective(parts.recombine(first, second, 3)) >=
          std::max(objective(first), objective(second)));

    const Solution quickest = parts.best_tour(start.packing, briefly("auto", 20));
    CHECK(quickest.packing == start.packing);
    CHECK(evaluate(instance, quickest).time < evaluate(instance, start).time);
}

TEST(only_repair_takes_a_packing_over_the_capacity) {
    Random random(2);
    InstanceData data = random_instance(12, 30, random).data();
    data.capacity = data.items[0].weight;
    const Instance instance(data);
    const Parts parts(instance);
    const Solution full{random_solution(instance, random).tour, Packing(30, 1)};
    CHECK(!thrown<InvalidSolution>([&] { parts.anneal(full, 1); }).empty());
    CHECK(!thrown<InvalidSolution>([&] { parts.best_tour(full.packing); }).empty());
    const Solution repaired = parts.repair(full);
    CHECK(evaluate(instance, repaired).weight <= data.capacity);
    CHECK(!thrown<InputError>([&] { parts.anneal(repaired, 1, 0); }).empty());
}
