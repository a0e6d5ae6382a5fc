#include "routing_tasks.hpp"
#include "solvers/routing/single/annealing.hpp"
#include "solvers/routing/single/edge_assembly.hpp"
#include "solvers/routing/single/recombination.hpp"
#include "solvers/routing/single/variation.hpp"

namespace ttp::routing {
namespace {

TEST(a_move_is_scored_as_its_result_and_its_bound_is_no_higher) {
    Random random(1);
    const Budget budget;
    int applied = 0;
    for (int round = 0; round < 300; ++round) {
        const ThiefProblem problem = random_thief_problem(14, 30, 1e9, random);
        const Thief context(problem, budget);
        const Tour stops = random_stops(14, 11, random);
        Path path(context,
                  context.packed_at(Tour(stops.begin(), stops.end() - 1), random.uniform()));
        const int city = stops.back();
        Proposal move(context, path, 1);
        move.through(7, 9, random.coin()).through(4, 6, random.coin()).leave(2, 3);
        if (!context.ranked.has_items(city)) continue;
        move.visit(city, context.ranked.end(city)).finish_from(10);
        if (move.goods().weight > context.capacity) continue;

        const double time = context.time_of(move.travel(), {});
        path.apply(move);
        Solution result;
        path.copy_to(result);
        const Evaluation truth = evaluate(problem, result);
        CHECK(close(time, truth.time) && close(path.time(), truth.time));
        CHECK(context.time_of(move.least_travel(), {}) <= truth.time * (1 + 1e-9));
        CHECK(move.goods().profit == truth.objective &&
              move.goods().weight == static_cast<double>(truth.weight));
        ++applied;
    }
    CHECK(applied > 50);
}

TEST(a_walk_keeps_true_sums_and_a_best_solution_within_both_limits) {
    Random random(2);
    for (int round = 0; round < 20; ++round) {
        const ThiefProblem problem = random_thief_problem(random.between(2, 40), 80, 400, random);
        Budget budget(infinity, 5);
        const Thief context(problem, budget);
        Walk walk(context, {{}, Packing(80)}, {1, 0}, random);
        Span span(budget, 5);
        anneal(context, walk, {1, infinity}, span);

        CHECK(is_in_time(problem, walk.best.solution));
        CHECK(evaluate(problem, walk.best.solution).objective == walk.best.objective);
        Solution last;
        walk.path.copy_to(last);
        const Path fresh(context, last);
        CHECK(close(fresh.time(), walk.path.time()) &&
              fresh.goods().profit == walk.path.goods().profit);
    }
}

TEST(crossover_takes_the_better_parts_of_the_donor_and_no_worse) {
    InstanceData data;  // A line, where each route goes back and forth in another place.
    for (int city = 0; city < 12; ++city) data.cities.push_back({10.0 * city, 0});
    const ThiefProblem problem(data, 200);
    const Budget budget;
    const Thief context(problem, budget);
    Random random(6);
    Walk judge(context, {{2, 1, 3, 4, 5, 6, 7, 8, 9, 10}, {}}, {1, 0}, random);
    judge.time.set_slope(1e-3);
    const Path donor(context, {{1, 2, 3, 4, 5, 6, 7, 9, 8, 10}, {}});
    CHECK(partition_crossover(context, judge, judge.path, donor).tour ==
          Tour{1, 2, 3, 4, 5, 6, 7, 8, 9, 10});
}

TEST(assembled_children_keep_the_stops_and_lead_towards_the_donor) {
    Random random(2);
    const Budget budget;
    int closer = 0;
    for (unsigned round = 0; round < 60; ++round) {
        const Problem problem = made_town(random.between(1, 60), 0.3, {}, round);
        const Translation translation(problem);
        const Context context(translation.task(), budget);
        const auto any_path = [&] {
            Tour stops = context.useful_stops;
            random.shuffle(stops);
            stops.resize(stops.size() / 2);
            return Path(context, context.completed(stops, {}, random));
        };
        const Path own = any_path();
        const Path donor = any_path();
        const auto shared_legs = [&](const Path& path) {
            int count = 0;
            for (int i = 0; i < donor.last(); ++i)
                count += path.position(donor.city(i)) + 1 == path.position(donor.city(i + 1));
            return count;
        };
        assemble_children(context, own, donor, random, [&](const std::vector<Subpath>& order) {
            Path child = own;
            child.reorder(order);
            const Tour stops = child.stops();
            const Tour before = own.stops();
            CHECK(std::is_permutation(stops.begin(), stops.end(), before.begin(), before.end()));
            CHECK(child.city(child.last()) == context.destination);
            closer += shared_legs(child) > shared_legs(own);
        });
    }
    CHECK(closer > 100);
}

TEST(every_starting_route_is_valid) {
    Random random(5);
    const Budget budget;
    for (int round = 0; round < 400; ++round) {
        const int cities = random.between(3, 25);
        const ThiefProblem problem = random_thief_problem(cities, 60, 1e9, random);
        const Thief context(problem, budget);
        if (context.useful_stops.empty()) continue;
        const Tour first = random_stops(cities, random.between(0, cities - 2), random);
        const Tour second = random_stops(cities, random.between(0, cities - 2), random);
        for (const StartingRoute& route :
             {waypoints(context, random), StartingRoute{context.richest_stops(random), {}},
              kicked(context, first, random),
              StartingRoute{rerouted(context, second, random), {}}}) {
            CHECK(thrown<InvalidSolution>([&] {
                      orienteering::check_stops(route.stops, cities);
                  }).empty());
        }
    }
}

}  // namespace
}  // namespace ttp::routing
