#include "solvers/routing/problem/context.hpp"

#include <algorithm>
#include <utility>

namespace ttp::routing {
namespace {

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
            if (static_cast<int>(list.size()) <= Context::neighbours) continue;
            list.pop_back();
            farthest[owner] = list.back().distance;
        }
    }
    // Missing roads are no neighbours, but no list may be empty.
    const auto missing = static_cast<float>(task.missing_leg);
    for (std::vector<Entry>& list : lists) {
        while (list.size() > 1 && list.back().distance >= missing) list.pop_back();
    }
    return Neighbours(lists);
}

}  // namespace

Context::Context(Task task, const Budget& limits)
    : Task(std::move(task)),
      budget(limits),
      successors(nearest_in_matrix(*this, false)),
      predecessors(nearest_in_matrix(*this, true)),
      useful_stops(find_useful_stops(infinity)) {}

Context::Context(Task task, const Budget& limits, Neighbours nearest, double reach)
    : Task(std::move(task)),
      budget(limits),
      successors(std::move(nearest)),
      useful_stops(find_useful_stops(reach)) {}

std::vector<int> Context::with_ends(const Tour& stops) const {
    std::vector<int> cities{0};
    cities.insert(cities.end(), stops.begin(), stops.end());
    cities.push_back(destination);
    return cities;
}

std::vector<int> Context::find_useful_stops(double reach) const {
    std::vector<int> cities;
    for (int city = 1; city < destination; ++city) {
        const double detour = distance(0, city) + distance(city, destination);
        if (ranked.has_items(city) && detour <= reach) cities.push_back(city);
    }
    return cities;
}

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

bool Context::find_few_roads() const {
    return std::any_of(useful_stops.begin(), useful_stops.end(), [&](int city) {
        return successors[city].size() < std::min(near_neighbours, destination / 2);
    });
}

}  // namespace ttp::routing
