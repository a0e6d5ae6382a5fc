#pragma once

#include <cstdint>
#include <vector>

#include "ttp/solution.hpp"

namespace ttp {

/// What a packing takes.
struct Haul {
    std::int64_t profit = 0;
    std::vector<std::int64_t> weight_at;  ///< This is the weight taken in each city.
};

/// Throws InvalidSolution unless there is a flag for each item.
Haul haul_of(const Instance& instance, const Packing& packing);

/// Scores the trip through `way` to `end`. A trip that returns to its start takes nothing more
/// there. Throws InvalidSolution if the load is over the capacity.
Evaluation travel(const Instance& instance, const std::vector<int>& way, int end, const Haul& haul);

}  // namespace ttp
