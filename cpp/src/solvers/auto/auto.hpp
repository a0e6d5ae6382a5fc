#pragma once

#include "solvers/auto/parameters.hpp"
#include "solvers/starts.hpp"

namespace ttp {

/// The default solver. docs/concepts.md derives its method.
void run_auto(const ItemsByCity& by_city, const AutoParameters& parameters, const Starts& starts,
              Budget& budget, Record& record, Random& random);

}  // namespace ttp
