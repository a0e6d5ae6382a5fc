#pragma once

#include "solvers/routing/problem/context.hpp"

namespace ttp::routing {

/// Up to this many items, all subsets take less than a tenth of a second.
constexpr int most_items_for_subsets = 14;

/// The optimal solution, or the quickest one if all are late.
///
/// The set of items served so far fixes the load. So a dynamic programme over that set and the last
/// item, as Held and Karp's, needs to keep only the ways that no other beats in time and in cost.
Solution best_of_all_subsets(const Context& context);

}  // namespace ttp::routing
