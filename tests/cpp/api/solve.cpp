#include <string>

#include "check.hpp"

using namespace ttp;

TEST(every_solver_reports_a_fresh_evaluation_at_every_small_size) {
    Random random(1);
    for (const int cities : {1, 2, 3, 4, 7, 9, 12}) {
        const Instance instance =
            random_instance(cities, random.below(15), random, random.coin() ? 3 : 100);
        for (const Algorithm& algorithm : algorithms()) {
            Options options = briefly(algorithm.name, algorithm.name == "auto" ? 300 : 2);
            if (algorithm.name == "dma") options.parameters = {{"steps", 5}};
            const Result result = solve(instance, options);
            CHECK(result.evaluation.objective == evaluate(instance, result.solution).objective);
            CHECK(result.history.back().objective == result.evaluation.objective);
        }
    }
}

TEST(any_flag_above_zero_means_taken) {
    Random random(7);
    const Instance instance = random_instance(15, 30, random);
    for (const Algorithm& algorithm : algorithms()) {
        if (algorithm.name == "exact") continue;
        Options options = briefly(algorithm.name, 1);
        if (algorithm.name == "dma") options.parameters = {{"steps", 2}};
        options.initial = {random_solution(instance, random).tour, {}};
        options.initial->packing = pack(instance, options.initial->tour);
        const Solution expected = solve(instance, options).solution;
        for (std::uint8_t& flag : options.initial->packing) flag *= 200;
        const Solution found = solve(instance, options).solution;
        CHECK(found.tour == expected.tour && found.packing == expected.packing);
    }
}

/// Large enough to be cut into parts, and with time for every phase. ThreadSanitizer runs this.
TEST(every_threaded_solver_works_on_three_threads) {
    Random random(9);
    const Instance small = random_instance(60, 120, random);
    for (const char* name : {"auto", "resgls", "dma", "s5", "cs2sa", "ma2b"}) {
        for (const bool is_timed : {false, true}) {
            Options options = briefly(name, name == std::string("auto") ? 200 : 2);
            if (name == std::string("dma")) options.parameters = {{"steps", 2}};
            if (is_timed) options.iterations = {};
            if (is_timed) options.time_limit = 0.3;
            options.threads = 3;
            const Result result = solve(small, options);
            CHECK(result.evaluation.objective == evaluate(small, result.solution).objective);
        }
    }
    Options options = briefly("exact", 1);
    options.threads = 3;
    CHECK(solve(random_instance(10, 10, random), options).proven);
    CHECK(!front(small, {0.3, 1, 3, 10, {}}).solutions.empty());
}

TEST(threads_share_one_large_tour) {
    Random random(10);
    const Instance large = random_instance(16'100, 8000, random, 100'000);
    Options options = briefly("auto", 2);
    options.threads = 3;
    CHECK(solve(large, options).history.size() > 2);
}
