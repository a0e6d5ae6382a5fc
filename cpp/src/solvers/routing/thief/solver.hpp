#pragma once

#include <optional>

#include "run/random.hpp"
#include "solvers/routing/problem/candidate.hpp"
#include "ttp/orienteering.hpp"

namespace ttp::routing {

/// Drops the last stops of a valid solution, with their items, until is_in_time() holds.
Solution brought_in_time(const orienteering::Problem& problem, Solution solution);

/// The search for thief orienteering. `initial` must be in time.
void solve_thief(const orienteering::Problem& problem, const std::optional<Solution>& initial,
                 Budget& budget, const Report& report, Random& random);

}  // namespace ttp::routing
