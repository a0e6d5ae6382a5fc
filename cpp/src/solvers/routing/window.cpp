#include "solvers/routing/window.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ttp::routing {

Window::Window(const Context& whole, const Path& path, int from, int to,
               const std::vector<int>& spare, Multipliers multipliers)
    : problem_(cut_out(whole, path, from, to, spare)) {
    best.solution.tour.resize(to - from - 1);
    std::iota(best.solution.tour.begin(), best.solution.tour.end(), 1);
    best.objective = 0;
    for (const int item : items_) {
        best.solution.packing.push_back(path.takes(item));
        if (path.takes(item))
            best.objective += static_cast<double>(whole.thief->instance.items()[item].profit);
    }
    best.time = problem_.max_time();
    best.multipliers = {multipliers.time,
                        multipliers.weight + multipliers.time * path.delay_from(to - 1)};
}

orienteering::Problem Window::cut_out(const Context& whole, const Path& path, int from, int to,
                                      const std::vector<int>& spare) {
    for (int position = from; position < to; ++position) cities_.push_back(path.city(position));
    cities_.insert(cities_.end(), spare.begin(), spare.end());
    cities_.push_back(path.city(to));

    const Instance& instance = whole.thief->instance;
    InstanceData data;
    for (const int city : cities_) {
        const auto number = static_cast<int>(data.cities.size());
        data.cities.push_back(instance.cities()[city]);
        if (city == cities_.front() || city == cities_.back()) continue;
        for (int index = whole.thief->by_city.first(city) + 1;
             index < whole.thief->by_city.first(city + 1); ++index) {
            items_.push_back(whole.thief->by_city.last_item(index));
            data.items.push_back(instance.items()[items_.back()]);
            data.items.back().city = number;
        }
    }
    const auto speed_on = [&](int leg) {
        return std::max(instance.data().min_speed,
                        instance.max_speed() - instance.drag() * path.load(leg));
    };
    data.capacity = static_cast<std::int64_t>(path.load(to - 1) - path.load(from));
    data.max_speed = speed_on(from);
    data.min_speed = speed_on(to - 1);
    data.edge_weight_type = instance.data().edge_weight_type;
    const double time =
        whole.time_of(path.travel_to(to), {}) - whole.time_of(path.travel_to(from), {});
    // Rounding, of distances too, can make the direct way seem longer than the present one.
    const double direct =
        whole.distance(cities_.front(), cities_.back()) / data.max_speed * (1 + 1e-12);
    return {std::move(data), std::max(direct, time)};
}

void Window::write_to(Solution& whole) const {
    for (const int stop : best.solution.tour) whole.tour.push_back(cities_[stop]);
    whole.tour.push_back(cities_.back());
    for (std::size_t item = 0; item < items_.size(); ++item)
        whole.packing[items_[item]] = best.solution.packing[item];
}

std::vector<Window> cut_into_windows(const Context& context, const Candidate& whole, int size,
                                     int lanes, Random& random) {
    const Path path(context, whole.solution);
    constexpr int shortest = 20;
    const int count =
        std::clamp(lanes * (1 + path.last() / (lanes * size)), 1, 1 + path.last() / shortest);
    const double step = static_cast<double>(path.last()) / count;
    std::vector<int> cuts{0};
    for (int k = 1; k < count; ++k)
        cuts.push_back(static_cast<int>(step * (k + 0.8 * (random.uniform() - 0.5))));
    cuts.push_back(path.last());

    // An unvisited city goes to the window of one of its nearest stops.
    std::vector<std::vector<int>> spare(cuts.size() - 1);
    for (const int city : context.useful_stops) {
        if (path.position(city) >= 0) continue;
        int chosen = -1;
        for (const Neighbours::Entry& near : context.successors[city]) {
            if (path.position(near.city) < 0) continue;
            chosen = std::min(path.position(near.city), path.last() - 1);
            if (random.coin()) break;
        }
        if (chosen >= 0)
            spare[std::upper_bound(cuts.begin(), cuts.end(), chosen) - cuts.begin() - 1].push_back(
                city);
    }
    std::vector<Window> windows;
    windows.reserve(spare.size());
    for (std::size_t k = 0; k < spare.size(); ++k)
        windows.emplace_back(context, path, cuts[k], cuts[k + 1], spare[k], whole.multipliers);
    return windows;
}

}  // namespace ttp::routing
