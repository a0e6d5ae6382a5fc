#pragma once

#include "relaxation/search_context.hpp"
#include "run/random.hpp"

namespace ttp {

/// Anneals with Or-opt and short 2-opt moves on the tour's frozen profile, for `trials` moves a
/// city, then prices the tour anew. `temperature` is a share of the rent of a typical leg at each
/// point of the tour. Regions of a large map are annealed in parallel.
void annealing_round(const SearchContext& context, PricedTour& tour, double temperature, int trials,
                     Random& random);

}  // namespace ttp
