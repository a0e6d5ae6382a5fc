#include "packing/repair.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "model/feasibility.hpp"
#include "model/objective.hpp"
#include "packing/methods.hpp"
#include "packing/prices.hpp"

namespace ttp {

Solution repair(const Instance& instance, Solution solution) {
    check_tour(solution.tour, instance.num_cities());
    const std::vector<std::int64_t> weight_at = haul_of(instance, solution.packing).weight_at;
    std::int64_t load = std::accumulate(weight_at.begin(), weight_at.end(), std::int64_t{0});
    if (load <= instance.capacity()) return solution;

    // An overloaded thief has no speed at which to judge items. So they are judged by the best
    // packing of those that were taken, and only what that one leaves out may go.
    InstanceData data = instance.data();
    for (int index = 0; index < instance.num_items(); ++index) {
        if (!solution.packing[index]) data.items[index].profit = 0;
    }
    const Instance taken(std::move(data));
    const ItemsByCity by_city(taken);
    const Route route(instance, solution.tour);
    Random unused(0);
    const Packing best = find_packing_method("price")(by_city, route, unused, Budget());
    const Prices prices = find_prices(by_city, route);
    std::vector<double> price_at(route.size());
    for (int i = 0; i < route.size(); ++i) price_at[route.tour[i]] = prices.price[i];

    std::vector<std::pair<double, int>> by_loss;  // For each unit of weight.
    for (int index = 0; index < instance.num_items(); ++index) {
        const auto [profit, weight, city] = instance.items()[index];
        if (!solution.packing[index] || best[index] || weight == 0) continue;
        const double ratio = static_cast<double>(profit) / static_cast<double>(weight);
        by_loss.emplace_back(ratio - price_at[city], index);
    }
    std::sort(by_loss.begin(), by_loss.end());
    for (auto next = by_loss.begin(); load > instance.capacity(); ++next) {
        solution.packing[next->second] = 0;
        load -= instance.items()[next->second].weight;
    }
    return solution;
}

}  // namespace ttp
