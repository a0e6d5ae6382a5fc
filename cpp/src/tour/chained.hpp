#pragma once

#include <cstdint>

#include "geometry/neighbours.hpp"
#include "run/budget.hpp"
#include "run/random.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// Shortens `tour` by Lin-Kernighan, then by `kicks` kicks that are kept unless they lengthen it.
/// A long tour is kicked in stretches, in parallel. Returns early if the budget is stopped or
/// its clock passes `deadline`.
///
/// With `heat`, the kicks are annealed from that many mean legs down to none.
void chained_lin_kernighan(const Instance& instance, const Neighbours& neighbours, Tour& tour,
                           std::int64_t kicks, Random& random, const Budget& budget,
                           double deadline = infinity, double heat = 0);

}  // namespace ttp
