#pragma once

#include "relaxation/search_context.hpp"
#include "run/random.hpp"
#include "run/span.hpp"

namespace ttp {

/// Anneals a tour from `temperature` until the span is over. Each iteration is a sweep of
/// long-range moves and local moves, in `parts` parallel tasks. The last sweep accepts no loss, and
/// ends with weighted kicks.
PricedTour cool(const SearchContext& context, PricedTour tour, double temperature, int parts,
                Span span, Random& random);

}  // namespace ttp
