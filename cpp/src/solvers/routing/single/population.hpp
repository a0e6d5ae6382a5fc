#pragma once

#include "solvers/routing/single/search.hpp"

namespace ttp::routing {

/// Runs one epoch of a memetic search. New routes join the best one so far, and then they breed.
void run_epoch(Search& search);

/// The search for a real route of one vehicle: a quick start, and then epochs until the budget
/// ends.
void evolve(const Context& context, const Solution& initial, Budget& budget, const Report& report,
            Random& random);

}  // namespace ttp::routing
