#pragma once

#include "solvers/routing/search.hpp"

namespace ttp::routing {

/// Runs one epoch. New routes join the best one so far, and then they breed and are crossed.
void breed_population(Search& search);

}  // namespace ttp::routing
