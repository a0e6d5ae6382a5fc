#pragma once

#include "solvers/routing/thief/thief.hpp"

namespace ttp::routing {

/// A first route for a large instance. It starts from a tour of all cities with good items, and
/// raises the price of time from `low_rent` until the route is on time. At each price it drops the
/// stops that do not pay for their detour.
Candidate thinned_tour(const Thief& thief, double low_rent, Random& random);

}  // namespace ttp::routing
