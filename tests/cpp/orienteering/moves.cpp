#include <numeric>

#include "check.hpp"
#include "model/orienteering.hpp"
#include "orienteering/annealing.hpp"
#include "orienteering/repacking.hpp"
#include "orienteering/shortening.hpp"
#include "orienteering/variation.hpp"

namespace ttp::orienteering {
namespace {

Problem random_problem(int cities, int items, double more_time, Random& random) {
    InstanceData data = random_instance(cities, items, random).data();
    data.rent = 0;
    const auto direct = static_cast<double>(Instance(data).distance(0, cities - 1));
    const double max_time = (direct + more_time) / data.max_speed;
    return {std::move(data), max_time};
}

Problem without_time_limit(const Problem& problem) { return {problem.instance().data(), 1e20}; }

Tour random_stops(int cities, int count, Random& random) {
    Tour stops(cities - 2);
    std::iota(stops.begin(), stops.end(), 1);
    random.shuffle(stops);
    stops.resize(count);
    return stops;
}

TEST(a_move_is_scored_as_its_result_and_its_bound_is_no_higher) {
    Random random(1);
    const Budget budget;
    int applied = 0;
    for (int round = 0; round < 300; ++round) {
        const Problem problem = random_problem(14, 30, 1e9, random);
        const Context context(problem, budget);
        const Tour stops = random_stops(14, 11, random);
        Path path(context,
                  packed_at(context, Tour(stops.begin(), stops.end() - 1), random.uniform()));
        const int city = stops.back();
        Move move(path, 1);
        move.through(7, 9, random.coin()).through(4, 6, random.coin()).leave(2, 3);
        move.visit(city, context.by_city.first(city + 1) - 1).finish_from(10);
        if (move.weight() > context.capacity) continue;

        const double time = move.time();
        path.apply(move);
        Solution result;
        path.copy_to(result);
        const Evaluation truth = evaluate(problem, result);
        CHECK(close(time, truth.time) && close(path.time(), truth.time));
        CHECK(move.least_time() <= truth.time * (1 + 1e-9));
        CHECK(move.profit() == truth.objective &&
              move.weight() == static_cast<double>(truth.weight));
        ++applied;
    }
    CHECK(applied > 50);
}

TEST(a_walk_keeps_true_sums_and_a_best_solution_within_both_limits) {
    Random random(2);
    for (int round = 0; round < 20; ++round) {
        const Problem problem = random_problem(random.between(2, 40), 80, 400, random);
        Budget budget(infinity, 5);
        const Context context(problem, budget);
        Walk walk(context, {{}, Packing(80)}, {1, 0}, random);
        Span span(budget, 5);
        anneal(context, walk, {1, infinity}, span, random);

        CHECK(is_in_time(problem, walk.best.solution));
        CHECK(evaluate(problem, walk.best.solution).objective == walk.best.profit);
        Solution last;
        walk.path.copy_to(last);
        const Path fresh(context, last);
        CHECK(close(fresh.time(), walk.path.time()) && fresh.profit() == walk.path.profit());
    }
}

TEST(repacking_finds_the_best_packing_within_both_limits) {
    constexpr int items = 11;
    Random random(3);
    const Budget budget;
    int binding = 0;
    for (int round = 0; round < 150; ++round) {
        const Problem free = random_problem(6, items, 1e9, random);
        Solution trial{random_stops(6, 4, random), Packing(items)};
        const Problem problem(free.instance().data(),
                              evaluate(free, trial).time * (1.01 + random.uniform()) + 1);
        double best = 0;
        double best_if_free = 0;
        for (int subset = 0; subset < 1 << items; ++subset) {
            std::int64_t weight = 0;
            for (int item = 0; item < items; ++item) {
                trial.packing[item] = subset >> item & 1;
                weight += trial.packing[item] * free.instance().items()[item].weight;
            }
            if (weight > free.instance().capacity()) continue;
            const Evaluation score = evaluate(free, trial);
            best_if_free = std::max(best_if_free, score.objective);
            if (score.time <= problem.max_time()) best = std::max(best, score.objective);
        }
        binding += best < best_if_free;
        CHECK(repacked(Context(problem, budget), trial.tour, {1, 0}, -1, infinity).profit == best);
    }
    CHECK(binding > 20);
}

TEST(shortening_saves_time_and_keeps_the_stops) {
    Random random(4);
    const Budget budget;
    const Problem problem = random_problem(60, 60, 1e9, random);
    const Context context(problem, budget);
    Solution solution = packed_at(context, random_stops(60, 40, random), 1);
    const Solution before = solution;
    shorten(context, solution, 1, random);
    CHECK(evaluate(problem, solution).time < 0.5 * evaluate(problem, before).time);
    CHECK(std::is_permutation(solution.tour.begin(), solution.tour.end(), before.tour.begin()));
}

TEST(every_sketch_is_a_route) {
    Random random(5);
    const Budget budget;
    for (int round = 0; round < 400; ++round) {
        const int cities = random.between(3, 25);
        const Problem problem = without_time_limit(random_problem(cities, 60, 0, random));
        const Context context(problem, budget);
        if (context.useful_stops.empty()) continue;
        const Tour first = random_stops(cities, random.between(0, cities - 2), random);
        const Tour second = random_stops(cities, random.between(0, cities - 2), random);
        for (const Sketch& sketch :
             {waypoints(context, random), richest_cities(context, random),
              kicked(context, first, random), spliced(context, first, second, random)}) {
            CHECK(thrown<InvalidSolution>([&] { check_stops(sketch.stops, cities); }).empty());
        }
    }
}

}  // namespace
}  // namespace ttp::orienteering
