#pragma once

#include "solvers/routing/thief/thief.hpp"

namespace ttp::routing {

/// Reorders the stops by Lin-Kernighan, with each leg weighted by its slowness, and keeps the
/// kicks that save time. The items stay.
void shorten(const Thief& thief, Solution& solution, double kicks_a_stop, Random& random);

}  // namespace ttp::routing
