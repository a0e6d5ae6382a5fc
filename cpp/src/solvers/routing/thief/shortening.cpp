#include "solvers/routing/thief/shortening.hpp"

#include <numeric>
#include <utility>

#include "model/objective.hpp"
#include "tour/lin_kernighan.hpp"

namespace ttp::routing {

void shorten(const Thief& thief, Solution& solution) {
    constexpr LinKernighan::Reach reach{8, 30, 4};
    constexpr int neighbour_count = 8;
    const std::vector<int> cities = thief.with_ends(solution.tour);
    const int size = static_cast<int>(cities.size());
    if (size < LinKernighan::min_size) return;

    // A map of these cities alone, since the neighbours that matter are among them.
    const auto weight_at = haul_of(thief.instance, solution.packing).weight_at;
    InstanceData data;
    data.edge_weight_type = thief.instance.data().edge_weight_type;
    std::vector<double> weights;
    std::vector<double> slowness;
    double load = 0;
    for (const int city : cities) {
        data.cities.push_back(thief.instance.cities()[city]);
        weights.push_back(static_cast<double>(weight_at[city]));
        slowness.push_back(thief.instance.slowness(load += weights.back()));
    }
    const Instance map(std::move(data));
    const Neighbours neighbours = quadrant_neighbours(map, neighbour_count, thief.budget);
    const Metric distance(map);
    const auto time_of = [&](const std::vector<int>& order) {
        double time = 0;
        double carried = 0;
        for (int i = 0; i + 1 < size; ++i)
            time += distance(order[i], order[i + 1]) *
                    thief.instance.slowness(carried += weights[order[i]]);
        return time;
    };

    std::vector<int> before(size);
    std::iota(before.begin(), before.end(), 0);
    LinKernighan search(map, neighbours, before, before, {0, size}, reach, slowness.data());
    search.descend(thief.budget);
    std::vector<int> after;
    search.order(after);
    if (time_of(after) >= time_of(before)) return;
    for (int i = 1; i + 1 < size; ++i) solution.tour[i - 1] = cities[after[i]];
}

}  // namespace ttp::routing
