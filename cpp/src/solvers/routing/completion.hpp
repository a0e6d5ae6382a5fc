#pragma once

#include "run/random.hpp"
#include "solvers/routing/candidate.hpp"
#include "solvers/routing/context.hpp"

namespace ttp::routing {

/// Makes a solution of any stops. Missing required stops are inserted, and the items that pay at
/// these prices are packed. It fits the capacity, but it may be late.
Solution completed(const Context& context, Tour stops, Multipliers prices, Random& random);

/// A short route through the cities whose items the vehicle would take if time were free.
Tour richest_stops(const Context& context, Random& random);

}  // namespace ttp::routing
