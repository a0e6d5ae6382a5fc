#pragma once

#include <algorithm>
#include <vector>

#include "solvers/routing/fleet/jobs.hpp"

namespace ttp::routing::fleet {

/// The search may pass through plans that break rules, at a price.
struct Penalties {
    double overload = 0;     ///< For a unit of weight.
    double lateness = 0;     ///< For a second.
    double missing_leg = 0;  ///< The seconds that a road takes which does not exist.
};

/// What a route costs, and how far it is from keeping the rules.
struct Score {
    double cost = 0;  ///< Less the values that it serves.
    double waiting_cost = 0;
    double duration = 0;
    double overload = 0;  ///< Summed over its trips.
    double lateness = 0;  ///< At windows, and past the shift.
    int missing_legs = 0;
    int required = 0;  ///< The number of required stops that it serves.

    bool is_feasible() const { return overload == 0 && lateness == 0 && missing_legs == 0; }
    double with(const Penalties& penalties) const {
        return cost + penalties.overload * overload + penalties.lateness * lateness;
    }
};

/// How far `value` is above `limit`, or 0. In this form it compiles without a branch.
inline double above(double value, double limit) { return value - std::min(value, limit); }

/// A leg of a route, with a summary of all that comes before it.
struct Leg {
    const Call* to = nullptr;
    int job = -1;  ///< That of the call, at hand.
    double load = 0;
    double time = 0;
    double paid = 0;   ///< In seconds.
    double delay = 0;  ///< The share by which more fullness would lengthen it.

    /// The vehicle can begin the leg at any time between these two without avoidable waiting.
    double first_departure = 0;
    double last_departure = 0;
    double peak_load = 0;  ///< In this trip so far, this leg included.
};

/// Scores a route exactly, and fills `legs` with one leg to each call and one to the end.
///
/// A late vehicle is put back to the close of the window, and the time taken off is its lateness.
/// This is the "time warp" of Nagata et al. (2010): one late stop does not make all later ones
/// late.
Score schedule(const Jobs& jobs, const Itinerary& route, const Penalties& penalties,
               std::vector<Leg>& legs);

}  // namespace ttp::routing::fleet
