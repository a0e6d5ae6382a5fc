#pragma once

#include "solvers/routing/thief/thief.hpp"

namespace ttp::routing {

/// Reorders the stops by Lin-Kernighan, with each leg weighted by its slowness, if that saves time.
/// The items stay.
void shorten(const Thief& thief, Solution& solution);

}  // namespace ttp::routing
