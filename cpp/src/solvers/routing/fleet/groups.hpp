#pragma once

#include <vector>

#include "solvers/routing/fleet/draft.hpp"

namespace ttp::routing::fleet {

/// Divides the routes in use, and the unserved jobs, into `count` groups of near ones. Each group
/// also gets a few vehicles that are not in use, as far as there are any.
std::vector<Group> divide(const Jobs& jobs, std::vector<Itinerary> routes, int count,
                          Random& random);

}  // namespace ttp::routing::fleet
