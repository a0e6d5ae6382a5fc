#pragma once

#include "relaxation/renumbered.hpp"
#include "relaxation/search_context.hpp"
#include "run/record.hpp"

namespace ttp {

/// Packs a tour for the record, unless its bound shows that to be useless. The more `sweeps` the
/// tour has cost, the more care it gets. The record gets the tour in the given numbering of `map`.
void pack_and_offer(const SearchContext& context, const Renumbered& map, const PricedTour& tour,
                    double sweeps, Record& record, const char* step);

}  // namespace ttp
