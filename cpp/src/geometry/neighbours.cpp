#include "geometry/neighbours.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "geometry/kd_tree.hpp"
#include "model/metric.hpp"
#include "run/parallel.hpp"

namespace ttp {
namespace {

/// Returns the four quadrants around `centre`. Each includes one half-axis, and none the centre.
std::array<KdTree::Box, 4> quadrants(Point centre) {
    const auto [x, y] = centre;
    const auto above = [](double value) { return std::nextafter(value, infinity); };
    const auto below = [](double value) { return std::nextafter(value, -infinity); };
    return {{{{above(x), y}, {infinity, infinity}},
             {{-infinity, above(y)}, {x, infinity}},
             {{-infinity, -infinity}, {below(x), y}},
             {{x, -infinity}, {infinity, below(y)}}}};
}

}  // namespace

Neighbours::Neighbours(const Instance& instance, std::vector<std::vector<int>> lists) {
    const Metric distance(instance);
    std::vector<std::pair<double, int>> sorted;
    for (int city = 0; city < instance.num_cities(); ++city) {
        sorted.clear();
        for (const int other : std::exchange(lists[city], {})) {
            if (other != city) sorted.emplace_back(distance(city, other), other);
        }
        std::sort(sorted.begin(), sorted.end());
        sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
        first_.push_back(static_cast<int>(entries_.size()));
        for (const auto& [length, other] : sorted)
            entries_.push_back({other, static_cast<float>(length)});
    }
    first_.push_back(static_cast<int>(entries_.size()));
}

Neighbours::Neighbours(const std::vector<std::vector<Entry>>& lists) : first_{0} {
    for (const std::vector<Entry>& list : lists) {
        entries_.insert(entries_.end(), list.begin(), list.end());
        first_.push_back(static_cast<int>(entries_.size()));
    }
}

Neighbours quadrant_neighbours(const Instance& instance, int count, const Budget& budget) {
    constexpr int per_quadrant = 2;
    constexpr int batch = 1024;
    const int n = instance.num_cities();
    budget.throw_if_stopped();
    const KdTree tree(instance.cities());
    std::vector<std::vector<int>> lists(n);

    parallel_for(budget, (n + batch - 1) / batch, [&](int task) {
        budget.throw_if_stopped();
        std::vector<KdTree::Hit> hits;
        for (int i = task * batch; i < std::min(n, (task + 1) * batch); ++i) {
            const int city = tree.cities()[i];
            std::vector<int>& list = lists[city];
            list.reserve(count);
            for (const KdTree::Box& quadrant : quadrants(instance.cities()[city])) {
                tree.nearest(instance.cities()[city], per_quadrant, quadrant, hits);
                for (const KdTree::Hit& hit : hits) list.push_back(hit.city);
            }
            tree.nearest(instance.cities()[city], count + 1, {}, hits);
            for (const KdTree::Hit& hit : hits) {
                const bool listed = std::find(list.begin(), list.end(), hit.city) != list.end();
                if (!listed && hit.city != city && static_cast<int>(list.size()) < count)
                    list.push_back(hit.city);
            }
        }
    });
    return {instance, std::move(lists)};
}

}  // namespace ttp
