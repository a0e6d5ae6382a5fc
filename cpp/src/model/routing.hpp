#pragma once

#include "ttp/routing.hpp"

namespace ttp::routing {

/// Returns the most weight that fits. Sums of fractions round, so 0.1 and 0.2 must fit into 0.3.
inline double weight_limit(const Problem& problem) { return problem.capacity() * (1 + 1e-12); }

/// A route may exceed the shift by this many seconds, for the same reason.
constexpr double shift_allowance = 2e-7;

/// Scores a solution that keeps every rule, except that a missing road takes `missing_leg` seconds.
Plan drive(const Problem& problem, const Solution& solution, double missing_leg);

}  // namespace ttp::routing
