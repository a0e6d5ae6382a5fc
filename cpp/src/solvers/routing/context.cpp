#include "solvers/routing/context.hpp"

#include <algorithm>
#include <utility>

#include "model/precision.hpp"
#include "solvers/routing/parameters.hpp"

namespace ttp::routing {
namespace {

Instance with_unit_rent(InstanceData data) {
    data.rent = 1;
    return Instance(std::move(data));
}

Task task_of(const orienteering::Problem& problem) {
    const Instance& instance = problem.instance();
    Task task{Legs(instance), instance.num_cities() - 1};
    for (const ttp::Item& item : instance.items()) {
        const Goods goods{static_cast<double>(item.weight), static_cast<double>(item.profit)};
        task.items.push_back({goods, item.city});
    }
    task.capacity = static_cast<double>(instance.capacity());
    task.max_time = problem.max_time();
    task.speed = instance.max_speed();
    task.drag = instance.drag() / instance.max_speed();
    return task;
}

/// Reads the matrix row by row for both directions, since a column would miss the cache.
Neighbours nearest_in_matrix(const Task& task, bool is_inward) {
    using Entry = Neighbours::Entry;
    const auto is_nearer = [](const Entry& a, const Entry& b) { return a.distance < b.distance; };
    const int size = task.destination + 1;
    std::vector<std::vector<Entry>> lists(size);
    std::vector<float> farthest(size, std::numeric_limits<float>::infinity());
    for (int from = 0; from < size; ++from) {
        for (int step = 1; step < size; ++step) {
            // Each row starts at its own column, so that ties do not all go to the first cities.
            const int to = from + step - (from + step < size ? 0 : size);
            const auto length = static_cast<float>(task.distance(from, to));
            const int owner = is_inward ? to : from;
            if (length >= farthest[owner]) continue;
            std::vector<Entry>& list = lists[owner];
            const Entry entry{is_inward ? from : to, length};
            list.insert(std::upper_bound(list.begin(), list.end(), entry, is_nearer), entry);
            if (static_cast<int>(list.size()) <= Tuning::neighbours) continue;
            list.pop_back();
            farthest[owner] = list.back().distance;
        }
    }
    return Neighbours(lists);
}

}  // namespace

Thief::Thief(const orienteering::Problem& given)
    : problem(given),
      instance(with_unit_rent(given.instance().data())),
      by_city(instance),
      surely_in_time(given.max_time() * (1 - 8 * time_error(instance))) {}

Context::Context(const orienteering::Problem& problem, const Budget& limits)
    : Task(task_of(problem)),
      budget(limits),
      thief(std::make_unique<Thief>(problem)),
      stock(*this, false),
      successors(quadrant_neighbours(problem.instance(), Tuning::neighbours, limits)) {}

// Road times break the triangle inequality, so even a worthless stop can be a short cut.
Context::Context(Task task, const Budget& limits)
    : Task(std::move(task)),
      budget(limits),
      stock(*this, true),
      successors(nearest_in_matrix(*this, false)),
      predecessors(nearest_in_matrix(*this, true)) {}

std::vector<int> Context::find_useful_stops() const {
    double reach = infinity;  // Only in a plane is no way shorter than the direct one.
    if (thief) {
        // Rounding to the nearest lets a chain of short legs undercut the direct way a little.
        const bool rounds_up = thief->instance.data().edge_weight_type == EdgeWeightType::Ceil2D;
        reach = max_time * speed * (1 + 1e-9) + (rounds_up ? 0 : destination);
    }
    std::vector<int> cities;
    for (int city = 1; city < destination; ++city) {
        const double detour = distance(0, city) + distance(city, destination);
        if (stock.has_items(city) && detour <= reach) cities.push_back(city);
    }
    return cities;
}

/// This is the load at which the vehicle has half the speed of a full one.
double Context::find_heaviest() const { return drag == 0 ? infinity : (capacity + 1 / drag) / 2; }

double Context::find_unit() const {
    double sum = 0;
    for (const Parcel& item : items) sum += std::max(item.goods.profit, 0.0);
    return sum > 0 ? sum / static_cast<double>(items.size()) : std::max(rent, rounding);
}

double Context::find_room() const {
    double left = capacity;
    for (const Parcel& item : items) left -= item.is_required ? item.goods.weight : 0;
    return std::max(left, 0.0);
}

}  // namespace ttp::routing
