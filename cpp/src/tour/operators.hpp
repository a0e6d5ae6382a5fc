#pragma once

#include "run/random.hpp"
#include "ttp/solution.hpp"

/// The thesis's perturbations and crossovers. All keep city 0 first.
namespace ttp {

/// Cuts the tour at random into `segments` parts and visits all but the first in reverse order,
/// each in its old direction (Alg. 35). With four, this is the double bridge.
Tour reorder_segments(const Tour& tour, int segments, Random& random);

/// Edge recombination (Alg. 13): follows the parents' edges, to the city with the fewest left,
/// and jumps to a random city only at a dead end.
Tour edge_recombination(const Tour& first, const Tour& second, Random& random);

/// Maximal preservative crossover (figure 3.4): a random stretch of the first parent, then the
/// other cities in the second's order. `from_first` gets a flag for each city of that stretch.
Tour maximal_preservative(const Tour& first, const Tour& second, Random& random,
                          std::vector<std::uint8_t>& from_first);

}  // namespace ttp
