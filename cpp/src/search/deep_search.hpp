#pragma once

#include <functional>

#include "run/random.hpp"
#include "run/span.hpp"
#include "search/landscape.hpp"

namespace ttp {

/// Cools one tour from `temperature` over a span. Each iteration is a turn of long-range moves,
/// annealing and weighted kicks. Annealing has a fixed part of each turn, since its use shows only
/// later; the other two share the rest by what they are gaining.
///
/// `on_best` sees each new best of this search, and the last of these is returned. The result is
/// empty if the budget had no iteration left.
PricedTour deep_search(const Landscape& landscape, PricedTour tour, double temperature, Span span,
                       Random& random, const std::function<void(const PricedTour&)>& on_best);

}  // namespace ttp
