#pragma once

#include "auto/parameters.hpp"
#include "start/starts.hpp"

namespace ttp {

/// The default solver. docs/concepts.md derives its method.
void run_auto(const ItemsByCity& by_city, const AutoParameters& parameters, const Starts& starts,
              Budget& budget, Record& record, Random& random);

}  // namespace ttp
