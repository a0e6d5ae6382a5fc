#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "run/random.hpp"
#include "solvers/routing/fleet/jobs.hpp"

/// The search for several vehicles, time windows and trips. docs/fleet-search.md explains it.
namespace ttp::routing::fleet {

/// Inserts one job after another where it breaks no rule. Jobs without such a place stay unserved.
std::vector<Itinerary> first_routes(const Jobs& jobs, Random& random);

/// Improves `routes` by simulated annealing until the budget is used up. The `first` routes set the
/// scale of the temperatures. `report` receives plans that break no rule, though they may leave
/// required jobs unserved.
void anneal(const Jobs& jobs, const std::vector<Itinerary>& first, std::vector<Itinerary> routes,
            Budget& budget, Random& random,
            const std::function<void(const std::vector<Itinerary>&)>& report);

}  // namespace ttp::routing::fleet
