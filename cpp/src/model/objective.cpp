#include "model/feasibility.hpp"
#include "model/message.hpp"
#include "model/metric.hpp"
#include "ttp/error.hpp"
#include "ttp/solution.hpp"

namespace ttp {

Evaluation evaluate(const Instance& instance, const Solution& solution) {
    const int n = instance.num_cities();
    check_tour(solution.tour, n);
    if (solution.packing.size() != instance.items().size()) {
        throw InvalidSolution(message("the packing needs one flag for each of ",
                                      instance.num_items(), " items, not ",
                                      solution.packing.size()));
    }

    std::int64_t profit = 0;
    std::vector<std::int64_t> picked_at(n);
    const std::uint8_t* flag = solution.packing.data();
    for (const Item& item : instance.items()) {
        const std::int64_t mask = -static_cast<std::int64_t>(*flag++ != 0);  // No branch to miss.
        profit += item.profit & mask;
        picked_at[item.city] += item.weight & mask;
    }

    Evaluation result;
    const Metric distance(instance);
    for (int i = 0; i < n; ++i) {
        const int city = solution.tour[i];
        const double leg = distance(city, solution.tour[i + 1 < n ? i + 1 : 0]);
        result.weight += picked_at[city];
        result.distance += static_cast<std::int64_t>(leg);
        result.time +=
            leg / (instance.max_speed() - instance.drag() * static_cast<double>(result.weight));
    }
    if (result.weight > instance.capacity()) {
        throw InvalidSolution(message("the weight ", result.weight, " is over the capacity ",
                                      instance.capacity(), " by ",
                                      result.weight - instance.capacity()));
    }
    result.profit = profit;
    result.objective = static_cast<double>(profit) - instance.rent() * result.time;
    return result;
}

}  // namespace ttp
