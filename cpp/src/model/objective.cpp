#include "model/objective.hpp"

#include <utility>

#include "model/feasibility.hpp"
#include "model/metric.hpp"

namespace ttp {

Haul haul_of(const Instance& instance, const Packing& packing) {
    check_flags(instance, packing);
    std::int64_t profit = 0;
    std::vector<std::int64_t> weight_at(instance.num_cities());
    const std::uint8_t* flag = packing.data();
    for (const Item& item : instance.items()) {
        // A mask avoids a branch that the processor could not predict.
        const std::int64_t mask = -static_cast<std::int64_t>(*flag++ != 0);
        profit += item.profit & mask;
        weight_at[item.city] += item.weight & mask;
    }
    return {profit, std::move(weight_at)};
}

Evaluation travel(const Instance& instance, const std::vector<int>& way, int end,
                  const Haul& haul) {
    Evaluation result;
    const Metric distance(instance);
    for (std::size_t i = 0; i < way.size(); ++i) {
        const double leg = distance(way[i], i + 1 < way.size() ? way[i + 1] : end);
        result.weight += haul.weight_at[way[i]];
        result.distance += static_cast<std::int64_t>(leg);
        result.time +=
            leg / (instance.max_speed() - instance.drag() * static_cast<double>(result.weight));
    }
    if (end != way.front()) result.weight += haul.weight_at[end];
    check_weight(instance, result.weight);
    result.profit = haul.profit;
    result.objective = static_cast<double>(haul.profit) - instance.rent() * result.time;
    return result;
}

Evaluation evaluate(const Instance& instance, const Solution& solution) {
    check_tour(solution.tour, instance.num_cities());
    return travel(instance, solution.tour, 0, haul_of(instance, solution.packing));
}

}  // namespace ttp
