#include <algorithm>
#include <random>

#include "quality.hpp"
#include "solvers/routing/assembly.hpp"
#include "solvers/routing/completion.hpp"
#include "solvers/routing/move.hpp"
#include "solvers/routing/translation.hpp"

namespace ttp::routing {
namespace {

/// A town whose times differ by direction. `optional_share` of its stops have a value.
Problem made_town(int stops, double optional_share, Vehicle vehicle, unsigned seed = 1) {
    std::mt19937 engine(seed);
    const auto uniform = [&] { return static_cast<double>(engine() % 1000) / 1000; };
    std::vector<Point> points;
    std::vector<Item> items;
    for (int stop = 0; stop < stops; ++stop) {
        points.push_back({900 * uniform(), 900 * uniform()});
        Item item{stop, 1 + 9 * uniform(), 3 * uniform(), 30 * uniform()};
        if (uniform() >= optional_share) item.value.reset();
        if (stop > 0) items.push_back(item);
    }
    std::vector<double> times;
    for (const Point from : points) {
        for (const Point to : points)
            times.push_back(unrounded_distance(from, to) * (1 + uniform() / 2));
    }
    vehicle.cost_per_hour = 36;
    return {std::move(times), std::move(items), vehicle};
}

TEST(a_directed_move_is_scored_as_the_route_that_it_makes) {
    Random random(1);
    const Budget budget;
    for (unsigned round = 0; round < 200; ++round) {
        Vehicle vehicle;
        vehicle.delivers = random.coin();
        vehicle.loaded_speed = random.coin() ? 1 : 0.3;
        vehicle.loaded_cost = 1 + random.uniform();
        vehicle.end = random.coin() ? std::nullopt : std::optional(random.below(2));
        const Problem problem = made_town(13, 0, vehicle, round);
        const Translation translation(problem);
        const Context context(translation.task(), budget);
        Path path(context, completed(context, {}, {}, random));
        for (int step = 0; step < 3; ++step) {
            Move move(context, path, 1);
            move.through(6, 9, random.coin()).through(2, 5, random.coin()).finish_from(10);
            const Travel travel = move.travel();
            path.apply(move);
            const Plan truth =
                evaluate(problem, translation.outward(path.as_candidate({}).solution));
            CHECK(close(context.time_of(travel, move.goods()), truth.time));
            CHECK(close(context.objective_of(travel, move.goods()), truth.objective));
            CHECK(close(path.scores().objective, truth.objective));
            CHECK(move.least_travel().haul <= travel.haul * (1 + 1e-9));
        }
    }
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
            return Path(context, completed(context, stops, {}, random));
        };
        const Path own = any_path();
        const Path donor = any_path();
        const auto shared_legs = [&](const Path& path) {
            int count = 0;
            for (int i = 0; i < donor.last(); ++i)
                count += path.position(donor.city(i)) + 1 == path.position(donor.city(i + 1));
            return count;
        };
        assemble_children(context, own, donor, random, [&](const std::vector<Piece>& pieces) {
            Path child = own;
            child.reorder(pieces);
            const Tour stops = child.stops();
            const Tour before = own.stops();
            CHECK(std::is_permutation(stops.begin(), stops.end(), before.begin(), before.end()));
            CHECK(child.city(child.last()) == context.destination);
            closer += shared_legs(child) > shared_legs(own);
        });
    }
    CHECK(closer > 100);
}

TEST(a_real_route_is_checked) {
    const auto refusal = [](std::vector<double> times, const Item& item) {
        return thrown<InputError>([&] { Problem(std::move(times), {item}); });
    };
    CHECK(refusal({0, 1, 1, 0}, {1, 1, {}, 0}).empty());
    CHECK(!refusal({0, 1, 1}, {1, 1, {}, 0}).empty() &&
          !refusal({0, -1, 1, 0}, {1, 1, {}, 0}).empty());
    CHECK(!refusal({0, 1, 1, 0}, {2, 1, {}, 0}).empty());
    const Problem problem({0, 1, 1, 0}, {{1, 1, {}, 0}});
    for (const Solution& wrong :
         {Solution{{}, {0}}, {{}, {1}}, {{1, 1}, {1}}, {{2}, {1}}, {{1}, {}}})
        CHECK(!thrown<InvalidSolution>([&] { evaluate(problem, wrong); }).empty());
}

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
