#pragma once

#include "run/random.hpp"
#include "solvers/routing/candidate.hpp"
#include "solvers/routing/context.hpp"

namespace ttp::routing {

/// Raises the rent from `low_rent` until the route is in time. At each rent it drops the stops
/// that do not pay for their detour.
Candidate thinned(const Context& context, Tour stops, double low_rent, Random& random);

}  // namespace ttp::routing
