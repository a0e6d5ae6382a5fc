#pragma once

#include "relaxation/search_context.hpp"
#include "run/random.hpp"

namespace ttp {

/// Anneals with moves of short segments on the tour's frozen profile, then prices the tour anew.
/// `temperature` is a share of the rent of a typical leg at each point of the tour. The cities'
/// numbers are cut into `regions`, which are annealed in parallel.
void annealing_round(const SearchContext& context, PricedTour& tour, double temperature,
                     int regions, Random& random);

}  // namespace ttp
