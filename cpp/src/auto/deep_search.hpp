#pragma once

#include <functional>

#include "auto/parameters.hpp"
#include "relaxation/search_context.hpp"
#include "run/random.hpp"
#include "run/span.hpp"

namespace ttp {

/// Cools one tour from `temperature` over a span. Each iteration is a sweep of long-range moves,
/// annealing and weighted kicks. Annealing has a fixed part of each sweep, since its use shows only
/// later; the other two share the rest by what they are gaining.
///
/// `on_best` sees each new best of this search, and the last of these is returned. The result is
/// empty if the budget had no iteration left.
PricedTour deep_search(const SearchContext& context, const DeepSearchParameters& parameters,
                       PricedTour tour, double temperature, Span span, Random& random,
                       const std::function<void(const PricedTour&)>& on_best);

}  // namespace ttp
