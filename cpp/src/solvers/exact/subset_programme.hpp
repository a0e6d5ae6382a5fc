#pragma once

#include "run/record.hpp"

namespace ttp {

/// Beyond this, the table of bounds cannot fit in memory.
constexpr int most_subset_cities = 22;

/// Dynamic programming over the sets of visited cities, which offers the optimum to the record
/// if it is better. False if that needs more than `bytes` of memory.
///
/// A backward pass rounds loads down to a grid, and so bounds what any partial solution can still
/// gain. The forward pass keeps the undominated ones whose bound is above the record.
bool solve_over_subsets(const Instance& instance, Record& record, const Budget& budget,
                        double bytes);

}  // namespace ttp
