#include "solvers/routing/context.hpp"

#include <algorithm>
#include <utility>

#include "model/precision.hpp"
#include "solvers/routing/parameters.hpp"

namespace ttp::orienteering {
namespace {

Instance with_unit_rent(InstanceData data) {
    data.rent = 1;
    return Instance(std::move(data));
}

/// The load at which the thief has half the least speed.
double heaviest_load(const Instance& instance) {
    if (instance.drag() == 0) return infinity;
    return static_cast<double>(instance.capacity()) +
           instance.data().min_speed / 2 / instance.drag();
}

std::vector<int> find_useful_stops(const Context& context) {
    const double reach = context.problem.max_time() * context.instance.max_speed();
    // Rounding to the nearest lets a chain of short legs undercut the direct way.
    const bool is_metric = context.instance.data().edge_weight_type == EdgeWeightType::Ceil2D;
    const double slack = is_metric ? 1e-9 * reach : context.destination;
    std::vector<int> cities;
    for (int city = 1; city < context.destination; ++city) {
        const bool has_items = context.by_city.first(city + 1) > context.by_city.first(city) + 1;
        const double detour =
            context.distance(0, city) + context.distance(city, context.destination);
        if (has_items && detour <= reach + slack) cities.push_back(city);
    }
    return cities;
}

}  // namespace

Context::Context(const Problem& given, const Budget& limits)
    : problem(given),
      budget(limits),
      instance(with_unit_rent(given.instance().data())),
      distance(instance),
      by_city(instance),
      neighbours(quadrant_neighbours(instance, Tuning::neighbours, limits)),
      destination(instance.num_cities() - 1),
      capacity(static_cast<double>(instance.capacity())),
      heaviest(heaviest_load(instance)),
      surely_in_time(given.max_time() * (1 - 8 * time_error(instance))),
      useful_stops(find_useful_stops(*this)) {}

}  // namespace ttp::orienteering
