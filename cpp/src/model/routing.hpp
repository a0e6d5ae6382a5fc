#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ttp/routing.hpp"

namespace ttp::routing {

/// Returns the most weight that fits. Sums of fractions round, so 0.1 and 0.2 must fit into 0.3.
inline double weight_limit(const Problem& problem, int kind = 0) {
    return problem.capacity(kind) * (1 + 1e-12);
}

/// A route may miss its shift or a window by this many seconds, for the same reason.
constexpr double shift_allowance = 2e-7;

/// The searches count waiting for slightly less than it costs. So of two plans that cost the same,
/// they prefer the one that waits to the one that fills the time with driving.
constexpr double waiting_discount = 1 - 1e-4;

/// Likewise they add these seconds for each vehicle in use, so that a tie goes to fewer vehicles.
constexpr double vehicle_surcharge = 1e-3;

/// What is served at one stop, summed over some of its items.
struct Work {
    double delivery = 0;
    double pickup = 0;
    double service = 0;
    double value = 0;

    void add(const Problem& problem, const Item& item) {
        delivery += item.delivery + (problem.vehicle().delivers ? item.weight : 0);
        pickup += item.pickup + (problem.vehicle().delivers ? 0 : item.weight);
        service += item.service;
        value += item.value.value_or(0);
    }
    bool is_nothing() const { return delivery == 0 && pickup == 0 && service == 0 && value == 0; }
};

/// Returns the work of each stop's required items. A stop without one has no entry.
std::vector<std::optional<Work>> required_work(const Problem& problem);

/// Whether the whole fleet is one vehicle. It drives to its end even if it serves nothing.
bool has_one_vehicle(const Problem& problem);

/// The most seconds that the first kind of vehicle has, by its shift and by the working day.
double time_available(const Problem& problem);

/// Whether routes start or end at this stop, so that no tour lists it as a visit.
bool is_terminus(const Problem& problem, int stop);

/// The stop as messages call it.
std::string stop_name(const Problem& problem, int stop);

/// If the required items weigh more than all vehicles carry, returns a message that says so.
std::optional<std::string> excess_weight(const Problem& problem);

/// No plan on roads that exist takes this many seconds, over all of its routes.
double time_beyond_any_plan(const Problem& problem);

/// The largest power of ten that divides all values and fixed costs, as far as doubles can tell
/// their sums apart.
double unit_of_values(const Problem& problem);

}  // namespace ttp::routing
