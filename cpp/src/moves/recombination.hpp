#pragma once

#include "relaxation/search_context.hpp"
#include "run/random.hpp"

namespace ttp {

/// Gives `tour` the donor's edges in the places where these are better. False if there is none.
///
/// The places are the AB-cycles of edge assembly crossover (EAX): alone, in the connected groups
/// of partition crossover, and in pairs, in which one mends the subtours that the other leaves.
bool absorb(const SearchContext& context, PricedTour& tour, const Tour& donor, Random& random);

/// At least as good as both. The two absorb each other in turn, the worse first: a tour with a
/// better order shows it only once the other has mended its small faults.
PricedTour recombine(const SearchContext& context, PricedTour first, PricedTour second,
                     Random& random);

}  // namespace ttp
