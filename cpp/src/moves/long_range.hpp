#pragma once

#include "relaxation/search_context.hpp"
#include "run/random.hpp"

namespace ttp {

/// Changes the order in which the tour covers the map, through cities that are neighbours on the
/// map but far apart in the tour. A move reverses what lies between two of them, or cuts it out
/// as a loop and splices it in elsewhere.
///
/// One round samples moves in `parts` parallel tasks, and makes the best that fit together. It
/// accepts losses as annealing does; `temperature` is a share of the rent of a typical leg.
void long_range_round(const SearchContext& context, PricedTour& tour, double temperature, int parts,
                      Random& random);

}  // namespace ttp
