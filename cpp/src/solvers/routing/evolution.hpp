#pragma once

#include <optional>

#include "run/random.hpp"
#include "run/record.hpp"
#include "ttp/orienteering.hpp"

namespace ttp::orienteering {

/// The solver: a shrinking population of annealed routes. `initial` must be in time.
void evolve(const Problem& problem, const std::optional<Solution>& initial, Budget& budget,
            Record& record, Random& random);

}  // namespace ttp::orienteering
