#pragma once

#include "relaxation/search_context.hpp"
#include "run/random.hpp"
#include "run/span.hpp"
#include "solvers/auto/parameters.hpp"

namespace ttp {

/// Cools one tour from `temperature` over a span. Each iteration is a sweep of long-range moves and
/// annealing, in `parts` parallel tasks, and of weighted kicks once the tour is cool. The last
/// sweep accepts no loss.
///
/// Returns the best tour of its sweeps, which is empty if the budget had no iteration left.
PricedTour deep_search(const SearchContext& context, const DeepSearchParameters& parameters,
                       PricedTour tour, double temperature, int parts, Span span, Random& random);

}  // namespace ttp
