#pragma once

#include "moves/linked_tour.hpp"
#include "run/random.hpp"

namespace ttp {

/// Searches the 2-opt and 3-opt moves that replace one of a city's legs, and makes the first that
/// loses less than `tolerated`, a length. As in Lin-Kernighan, every new edge must leave a gain,
/// so a visit costs little and still covers all moves that are not much longer.
void try_three_opt(const SearchContext& context, SegmentMover& tour, int city, double tolerated,
                   Random& random);

}  // namespace ttp
