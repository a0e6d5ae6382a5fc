#include <cmath>

#include "check.hpp"

namespace ttp::routing::town_fleets {

/// Stops in a square, with windows of two hours, and vans that have a fifth of their room to spare.
Problem town(int size, int vans) {
    Random random(size);
    std::vector<Point> points(size);
    for (Point& point : points) point = {900 * random.uniform(), 900 * random.uniform()};
    std::vector<double> times;
    for (const Point& from : points) {
        for (const Point& to : points) times.push_back(std::hypot(from.x - to.x, from.y - to.y));
    }
    std::vector<Stop> stops(size);
    std::vector<Item> items;
    for (int stop = 1; stop < size; ++stop) {
        stops[stop].earliest = 3600.0 * random.below(6);
        stops[stop].latest = stops[stop].earliest + 7200;
        items.push_back({stop, 1, std::nullopt, 120});
    }
    Vehicle van;
    van.count = vans;
    van.capacity = std::ceil(1.2 * size / vans);
    van.cost_per_hour = 36;
    van.loaded_speed = 0.7;
    return {times, items, stops, {van}};
}

/// Scores the result from scratch.
bool keeps_all_rules(const Problem& problem, const Result& result) {
    const Plan plan = evaluate(problem, result.solution);
    return plan.lateness == 0 && plan.unserved.empty() && plan.objective == result.plan.objective;
}

TEST(threads_that_share_routes_give_a_valid_plan) {
    const Problem problem = town(60, 6);
    Options options;
    options.threads = 3;
    options.time_limit = 0.3;
    CHECK(keeps_all_rules(problem, solve(problem, options)));
}

TEST(groups_of_routes_give_the_same_plan_on_any_number_of_threads) {
    const Problem problem = town(300, 20);
    Options options = briefly("auto", 100);
    const Result on_two = solve(problem, options);
    options.threads = 1;
    CHECK(keeps_all_rules(problem, on_two));
    CHECK(solve(problem, options).solution.tour == on_two.solution.tour);
}

TEST(a_fleet_gets_a_plan_even_without_time) {
    const Problem problem = town(60, 6);
    Options options;
    options.time_limit = 1e-6;
    CHECK(keeps_all_rules(problem, solve(problem, options)));
}

TEST(a_lone_vehicle_starts_from_a_tour_that_names_its_kind) {
    const Problem problem({0, 5, 9, 6, 0, 4, 8, 3, 0},
                          {{1, 1, std::nullopt}, {2, 1, std::nullopt}});
    Options options = briefly("auto", 1);
    options.initial = Solution{{problem.num_stops(), 1, 2}, {1, 1}};
    CHECK(solve(problem, options).plan.time == 17);
}

TEST(a_trip_is_not_made_just_to_pass_the_time_until_a_window) {
    Vehicle van;
    van.reload = 600;
    const Problem problem({0, 60, 60, 60, 0, 60, 60, 60, 0},
                          {{1, 1, std::nullopt}, {2, 1, std::nullopt}},
                          {{}, {"early", 0, 100}, {"late", 5000}}, {van});
    CHECK(solve(problem, briefly("auto", 50)).solution.tour == Tour{1, 2});
}

TEST(a_vehicle_that_saves_nothing_stays_at_home) {
    Vehicle van;
    van.count = 2;
    const Problem problem({0, 60, 60, 60, 0, 120, 60, 120, 0},
                          {{1, 1, std::nullopt}, {2, 1, std::nullopt}}, {}, {van});
    Options options = briefly("auto", 50);
    for (options.seed = 0; *options.seed < 10; ++*options.seed)
        CHECK(solve(problem, options).plan.routes.size() == 1);
}

}  // namespace ttp::routing::town_fleets
