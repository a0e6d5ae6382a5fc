#pragma once

#include "relaxation/search_context.hpp"
#include "run/random.hpp"

namespace ttp {

/// A good tour ends in a thin thread of short legs and rich cities, which annealing takes long to
/// find. This builds such an ending by a beam search backwards from home, at the prices of `tour`.
/// Lin-Kernighan then closes the gaps that it leaves in the rest.
///
/// The result is no worse than `tour`.
PricedTour rebuild_ending(const SearchContext& context, PricedTour tour, Random& random);

}  // namespace ttp
