#include "routing_tasks.hpp"
#include "solvers/routing/thief/shortening.hpp"
#include "solvers/routing/thief/subproblems.hpp"

namespace ttp::routing {
namespace {

TEST(repacking_finds_the_best_packing_within_both_limits) {
    constexpr int items = 11;
    Random random(3);
    const Budget budget;
    int binding = 0;
    for (int round = 0; round < 150; ++round) {
        const ThiefProblem free = random_thief_problem(6, items, 1e9, random);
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
        CHECK(Thief(problem, budget).repacked(trial.tour, {1, 0}, -1, infinity).objective == best);
    }
    CHECK(binding > 20);
}

TEST(shortening_saves_time_and_keeps_the_stops) {
    Random random(4);
    const Budget budget;
    const ThiefProblem problem = random_thief_problem(60, 60, 1e9, random);
    const Thief context(problem, budget);
    Solution solution = context.packed_at(random_stops(60, 40, random), 1);
    const Solution before = solution;
    shorten(context, solution);
    CHECK(evaluate(problem, solution).time < 0.5 * evaluate(problem, before).time);
    CHECK(std::is_permutation(solution.tour.begin(), solution.tour.end(), before.tour.begin()));
}

TEST(subproblems_that_each_gain_join_to_a_solution_within_both_limits) {
    Random random(7);
    int gains = 0;
    for (int round = 0; round < 10; ++round) {
        const ThiefProblem free = random_thief_problem(200, 400, 1e9, random);
        Budget budget(infinity, 100);
        const Solution start = Thief(free, budget).packed_at(random_stops(200, 120, random), 0.01);
        const ThiefProblem problem(free.instance().data(), evaluate(free, start).time + 1e-6);
        const Thief thief(problem, budget);
        const Report report = [&](const Solution& found, const char* step) {
            CHECK(evaluate(problem, found).objective >= evaluate(problem, start).objective);
            CHECK(is_in_time(problem, found));
            gains += step == std::string("subproblems");
        };
        Search search{thief, budget, report, random, thief.as_candidate(start, {0.01, 0})};
        budget.count(50);  // A pass is as long as the run so far.
        anneal_subproblems(thief, search, 30);
    }
    CHECK(gains >= 5);
}

}  // namespace
}  // namespace ttp::routing
