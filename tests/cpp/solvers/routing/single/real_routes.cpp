#include "routing_tasks.hpp"

namespace ttp::routing {
namespace {

TEST(a_real_route_is_the_same_on_any_number_of_threads) {
    for (const double optional_share : {0.0, 1.0}) {
        const Problem problem = made_town(40, optional_share, {});
        Options options = briefly("auto", 200);
        options.threads = 1;
        const Tour alone = solve(problem, options).solution.tour;
        options.threads = 3;
        CHECK(solve(problem, options).solution.tour == alone);
    }
}

/// Stops on a hidden ring of roads, with one more road for every two stops.
Problem ring_with_short_cuts(int size, bool is_one_way, std::optional<double> value,
                             Random& random) {
    std::vector<double> times(size * size, infinity);
    const auto add_road = [&](int from, int to) {
        times[from * size + to] = random.between(60, 600);
        if (!is_one_way) times[to * size + from] = times[from * size + to];
    };
    Tour ring = random_stops(size + 1, size - 1, random);
    ring.push_back(0);
    for (int k = 0; k < size; ++k) add_road(ring[k], ring[(k + 1) % size]);
    for (int k = 0; k < size / 2; ++k) add_road(random.below(size), random.below(size));
    std::vector<Item> items;
    for (int stop = 1; stop < size; ++stop) items.push_back({stop, 1, value, 0});
    return {std::move(times), std::move(items)};
}

/// With required stops, solve() throws unless it serves all. Optional ones may miss a few.
TEST(routes_are_found_on_few_roads) {
    Random random(8);
    for (int round = 0; round < 8; ++round) {
        const auto value = round < 4 ? std::nullopt : std::optional(100.0);
        const Problem problem = ring_with_short_cuts(40, round % 2 == 0, value, random);
        CHECK(solve(problem, briefly("auto", 2000)).solution.tour.size() >= 36);
    }
}

double mean_objective(const Problem& problem, int iterations) {
    Options options = briefly("auto", iterations);
    double mean = 0;
    for (options.seed = 1; *options.seed <= 3; ++*options.seed)
        mean += solve(problem, options).plan.objective / 3;
    return mean;
}

/// Runs average -242.6, with a standard deviation of 0.9.
TEST(quality_floor_of_deliveries) {
    Vehicle bike;
    bike.delivers = true;
    bike.loaded_speed = 0.5;
    CHECK(mean_objective(made_town(300, 0, bike), 6000) > -244.8);
}

/// Runs average 131.3, with a standard deviation of 0.4.
TEST(quality_floor_of_a_choice_of_stops) {
    Vehicle van;
    van.capacity = 500;
    van.loaded_speed = 0.5;
    CHECK(mean_objective(made_town(300, 1, van), 3000) > 130.4);
}

}  // namespace
}  // namespace ttp::routing
