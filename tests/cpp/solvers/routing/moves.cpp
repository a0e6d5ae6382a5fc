#include <numeric>

#include "check.hpp"
#include "model/orienteering.hpp"
#include "solvers/routing/breeder.hpp"
#include "solvers/routing/completion.hpp"
#include "solvers/routing/recombination.hpp"
#include "solvers/routing/repacking.hpp"
#include "solvers/routing/shortening.hpp"
#include "solvers/routing/variation.hpp"
#include "solvers/routing/window.hpp"

namespace ttp::routing {
namespace {

using ThiefProblem = orienteering::Problem;

ThiefProblem random_problem(int cities, int items, double more_time, Random& random) {
    InstanceData data = random_instance(cities, items, random).data();
    data.rent = 0;
    const auto direct = static_cast<double>(Instance(data).distance(0, cities - 1));
    const double max_time = (direct + more_time) / data.max_speed;
    return {std::move(data), max_time};
}

ThiefProblem without_time_limit(const ThiefProblem& problem) {
    return {problem.instance().data(), 1e20};
}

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
        const ThiefProblem problem = random_problem(14, 30, 1e9, random);
        const Context context(problem, budget);
        const Tour stops = random_stops(14, 11, random);
        Path path(context,
                  packed_at(context, Tour(stops.begin(), stops.end() - 1), random.uniform()));
        const int city = stops.back();
        Move move(context, path, 1);
        move.through(7, 9, random.coin()).through(4, 6, random.coin()).leave(2, 3);
        if (!context.stock.has_items(city)) continue;
        move.visit(city, context.stock.end(city)).finish_from(10);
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
        const ThiefProblem problem = random_problem(random.between(2, 40), 80, 400, random);
        Budget budget(infinity, 5);
        const Context context(problem, budget);
        Walk walk(context, {{}, Packing(80)}, {1, 0}, random);
        Span span(budget, 5);
        anneal(context, walk, {1, infinity}, span, random);

        CHECK(is_in_time(problem, walk.best.solution));
        CHECK(evaluate(problem, walk.best.solution).objective == walk.best.objective);
        Solution last;
        walk.path.copy_to(last);
        const Path fresh(context, last);
        CHECK(close(fresh.time(), walk.path.time()) &&
              fresh.goods().profit == walk.path.goods().profit);
    }
}

TEST(repacking_finds_the_best_packing_within_both_limits) {
    constexpr int items = 11;
    Random random(3);
    const Budget budget;
    int binding = 0;
    for (int round = 0; round < 150; ++round) {
        const ThiefProblem free = random_problem(6, items, 1e9, random);
        Solution trial{random_stops(6, 4, random), Packing(items)};
        const ThiefProblem problem(free.instance().data(),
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
        CHECK(repacked(Context(problem, budget), trial.tour, {1, 0}, -1, infinity).objective ==
              best);
    }
    CHECK(binding > 20);
}

TEST(shortening_saves_time_and_keeps_the_stops) {
    Random random(4);
    const Budget budget;
    const ThiefProblem problem = random_problem(60, 60, 1e9, random);
    const Context context(problem, budget);
    Solution solution = packed_at(context, random_stops(60, 40, random), 1);
    const Solution before = solution;
    shorten(context, solution, 1, random);
    CHECK(evaluate(problem, solution).time < 0.5 * evaluate(problem, before).time);
    CHECK(std::is_permutation(solution.tour.begin(), solution.tour.end(), before.tour.begin()));
}

TEST(a_path_absorbs_the_better_parts_of_another_and_no_worse) {
    InstanceData data;  // A line, where each route goes back and forth in another place.
    for (int city = 0; city < 12; ++city) data.cities.push_back({10.0 * city, 0});
    const ThiefProblem problem(data, 200);
    const Budget budget;
    const Context context(problem, budget);
    Random random(6);
    Walk judge(context, {{2, 1, 3, 4, 5, 6, 7, 8, 9, 10}, {}}, {1, 0}, random);
    judge.time.set_slope(1e-3);
    const Path donor(context, {{1, 2, 3, 4, 5, 6, 7, 9, 8, 10}, {}});
    CHECK(absorbed(context, judge, judge.path, donor).tour == Tour{1, 2, 3, 4, 5, 6, 7, 8, 9, 10});
}

TEST(windows_that_each_gain_join_to_a_solution_within_both_limits) {
    Random random(7);
    int gains = 0;
    for (int round = 0; round < 10; ++round) {
        const ThiefProblem free = random_problem(200, 400, 1e9, random);
        Budget budget(infinity, 1000);
        const Solution start =
            packed_at(Context(free, budget), random_stops(200, 120, random), 0.01);
        const ThiefProblem problem(free.instance().data(), evaluate(free, start).time + 1e-6);
        const Context context(problem, budget);
        const Candidate whole = as_candidate(context, start, {0.01, 0});
        Solution joined{{}, start.packing};
        for (Window& window : cut_into_windows(context, whole, 30, 2, random)) {
            const Context part(window.problem(), budget);
            Span span(budget, 10);
            const Report unreported = [](const Solution&, const char*) {};
            Breeder(part, window.best, unreported, span, random, 100).reheat({0.3, infinity});
            window.write_to(joined);
        }
        joined.tour.pop_back();
        CHECK(evaluate(problem, joined).objective >= whole.objective &&
              is_in_time(problem, joined));
        gains += evaluate(problem, joined).objective > whole.objective;
    }
    CHECK(gains >= 5);
}

TEST(every_sketch_is_a_route) {
    Random random(5);
    const Budget budget;
    for (int round = 0; round < 400; ++round) {
        const int cities = random.between(3, 25);
        const ThiefProblem problem = without_time_limit(random_problem(cities, 60, 0, random));
        const Context context(problem, budget);
        if (context.useful_stops.empty()) continue;
        const Tour first = random_stops(cities, random.between(0, cities - 2), random);
        const Tour second = random_stops(cities, random.between(0, cities - 2), random);
        for (const Sketch& sketch :
             {waypoints(context, random), Sketch{richest_stops(context, random), {}},
              kicked(context, first, random), spliced(context, first, second, random)}) {
            CHECK(thrown<InvalidSolution>([&] {
                      orienteering::check_stops(sketch.stops, cities);
                  }).empty());
        }
    }
}

}  // namespace
}  // namespace ttp::routing
