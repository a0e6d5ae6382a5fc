#pragma once

#include "relaxation/search_context.hpp"
#include "run/random.hpp"

namespace ttp {

/// Searches the order in which a tour covers clusters and rows of cities. To change it costs
/// detours of many legs, which no search on single cities accepts. So this cuts the tour into
/// O(sqrt n) strands, and anneals their Outline at a temperature that suits those.
///
/// The result is no worse than `tour`, but its new joints are rough.
PricedTour reorder(const SearchContext& context, PricedTour tour, Random& random);

}  // namespace ttp
