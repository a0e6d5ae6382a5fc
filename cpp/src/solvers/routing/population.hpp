#pragma once

#include "solvers/routing/search.hpp"

namespace ttp::orienteering {

/// One epoch: new routes join the best so far. In each round all breed, and the worst drop out.
void breed_population(Search& search);

}  // namespace ttp::orienteering
