#include "model/precision.hpp"

#include <algorithm>
#include <cmath>

namespace ttp {
namespace {

Item total_of_fitting_items(const Instance& instance) {
    Item total;
    for (const Item& item : instance.items()) {
        if (item.weight > instance.capacity()) continue;
        total.profit += item.profit;
        total.weight += item.weight;
    }
    return total;
}

}  // namespace

double time_error(const Instance& instance) {
    constexpr double operations_a_leg = 8;
    const auto heaviest = std::min(instance.capacity(), total_of_fitting_items(instance).weight);
    const double slowdown = instance.max_speed() * instance.slowness(static_cast<double>(heaviest));
    return unit_roundoff * (instance.num_cities() + operations_a_leg * (1 + slowdown));
}

bool can_prove(const Instance& instance, double objective) {
    // A solution that reaches `objective` pays at most the total profit minus `objective` in rent.
    const auto profit = static_cast<double>(total_of_fitting_items(instance).profit);
    const double error = time_error(instance) * std::max(profit, profit - objective);
    return instance.rent() == 0 || 2 * error <= proof_resolution;
}

}  // namespace ttp
