#pragma once

#include "solvers/routing/candidate.hpp"
#include "solvers/routing/context.hpp"

namespace ttp::routing {

/// For a packing that is made once, and not after each annealing.
constexpr double whole_route_effort = 1e7;

/// A solution that fits the knapsack, with its scores. There is none if it is not in time.
Candidate as_candidate(const Context& context, const Solution& solution, Multipliers multipliers);

/// The items that pay on these stops at this rent. They fit the knapsack, but maybe not the time.
Solution packed_at(const Context& context, Tour stops, double rent);

/// The richest packing of these stops within both limits that the dynamic programme finds. It
/// gives up once that cannot be above `to_beat`. There is none if the bare route takes too long.
Candidate repacked(const Context& context, const Tour& stops, Multipliers guess, double to_beat,
                   double effort);

}  // namespace ttp::routing
