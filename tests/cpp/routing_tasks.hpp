#pragma once

#include <algorithm>
#include <numeric>
#include <random>

#include "model/orienteering.hpp"
#include "quality.hpp"
#include "solvers/routing/problem/translation.hpp"
#include "solvers/routing/thief/thief.hpp"

namespace ttp::routing {

using ThiefProblem = orienteering::Problem;

inline ThiefProblem random_thief_problem(int cities, int items, double more_time, Random& random) {
    InstanceData data = random_instance(cities, items, random).data();
    data.rent = 0;
    const auto direct = static_cast<double>(Instance(data).distance(0, cities - 1));
    const double max_time = (direct + more_time) / data.max_speed;
    return {std::move(data), max_time};
}

inline Tour random_stops(int cities, int count, Random& random) {
    Tour stops(cities - 2);
    std::iota(stops.begin(), stops.end(), 1);
    random.shuffle(stops);
    stops.resize(count);
    return stops;
}

/// A town whose times differ by direction. `optional_share` of its stops have a value.
inline Problem made_town(int stops, double optional_share, Vehicle vehicle, unsigned seed = 1) {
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

}  // namespace ttp::routing
