#include "packing/repair.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "model/feasibility.hpp"
#include "model/objective.hpp"
#include "packing/route.hpp"
#include "run/budget.hpp"

namespace ttp {
namespace {

struct Drop {
    int item;
    std::int64_t weight;
    double loss;
};

/// What a unit of weight costs from each city on, if all loads shrink alike until the last fits.
std::vector<double> prices_when_full(const Instance& instance, const Route& route,
                                     const std::vector<std::int64_t>& weight_at,
                                     std::int64_t load) {
    const double share = static_cast<double>(instance.capacity()) / static_cast<double>(load);
    std::vector<double> prices(route.size());
    double price = 0;
    for (int i = route.size() - 1; i >= 0; --i) {
        const double slowness = instance.slowness(share * static_cast<double>(load));
        price += instance.rent() * instance.drag() * route.legs[i] * slowness * slowness;
        prices[route.tour[i]] = price;
        load -= weight_at[route.tour[i]];
    }
    return prices;
}

/// Chooses drops of at least the `excess` weight, by the greedy rule for the minimum knapsack of
/// Csirik et al. (1991). The `drops` come in order of loss for weight. Each is made unless it would
/// be the last, and the best of those that would be ends the list.
std::vector<Drop> cover(const std::vector<Drop>& drops, std::int64_t excess) {
    std::vector<Drop> made;
    double loss = 0;
    double least_loss = infinity;
    std::size_t before_last = 0;
    Drop last = drops.front();
    for (const Drop& drop : drops) {
        if (drop.weight < excess) {
            made.push_back(drop);
            excess -= drop.weight;
            loss += drop.loss;
        } else if (loss + drop.loss < least_loss) {
            least_loss = loss + drop.loss;
            before_last = made.size();
            last = drop;
        }
    }
    made.resize(before_last);
    made.push_back(last);
    return made;
}

}  // namespace

Solution repair(const Instance& instance, Solution solution) {
    check_tour(solution.tour, instance.num_cities());
    const std::vector<std::int64_t> weight_at = haul_of(instance, solution.packing).weight_at;
    std::int64_t load = std::accumulate(weight_at.begin(), weight_at.end(), std::int64_t{0});
    if (load <= instance.capacity()) return solution;

    const std::vector<double> prices =
        prices_when_full(instance, Route(instance, solution.tour), weight_at, load);
    std::vector<Drop> drops;
    for (int index = 0; index < instance.num_items(); ++index) {
        const auto [profit, weight, city] = instance.items()[index];
        const double loss =
            static_cast<double>(profit) - prices[city] * static_cast<double>(weight);
        if (solution.packing[index] && weight > 0) drops.push_back({index, weight, loss});
    }
    std::stable_sort(drops.begin(), drops.end(), [](const Drop& a, const Drop& b) {
        return a.loss / static_cast<double>(a.weight) < b.loss / static_cast<double>(b.weight);
    });
    drops = cover(drops, load - instance.capacity());

    // A heavy last drop can leave room for some of the earlier ones.
    for (const Drop& drop : drops) load -= drop.weight;
    for (auto drop = drops.rbegin(); drop != drops.rend(); ++drop) {
        if (drop->loss > 0 && load + drop->weight <= instance.capacity()) {
            load += drop->weight;
        } else {
            solution.packing[drop->item] = 0;
        }
    }
    return solution;
}

}  // namespace ttp
