#pragma once

#include <functional>

#include "packing/loaded_tour.hpp"
#include "relaxation/search_context.hpp"
#include "run/random.hpp"
#include "run/span.hpp"

namespace ttp {

/// Iterated local search on whole items, scored exactly. Prices assume that items can be split,
/// so they misrank tours where few items are picked and the capacity binds.
///
/// Each step disturbs the tour, the packing or both, then alternates 2-opt and Or-opt with
/// re-packing. It accepts losses as annealing does, cooling from `temperature` rents of a mean
/// leg. `on_best` sees each new best of this search.
void polish(const SearchContext& context, const Solution& start, double temperature, Span span,
            Random& random, const std::function<void(const LoadedTour&)>& on_best);

}  // namespace ttp
