#pragma once

#include "relaxation/search_context.hpp"
#include "run/random.hpp"

namespace ttp {

/// Chained Lin-Kernighan on stretches of the tour, in parallel, with each leg weighted by its
/// slowness. A kick that lowers that cost stays if the frozen profile agrees.
void weighted_kicks_round(const SearchContext& context, PricedTour& tour, Random& random);

}  // namespace ttp
