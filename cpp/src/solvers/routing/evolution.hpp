#pragma once

#include <optional>

#include "run/random.hpp"
#include "solvers/routing/candidate.hpp"

namespace ttp::routing {

/// The solver: a shrinking population of annealed routes. A thief's `initial` must be in time.
void evolve(const Context& context, const std::optional<Solution>& initial, Budget& budget,
            const Report& report, Random& random);

}  // namespace ttp::routing
