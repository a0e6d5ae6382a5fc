#pragma once

#include <cstdint>
#include <vector>

#include "ttp/solution.hpp"

namespace ttp {

/// What a packing takes.
struct Haul {
    std::int64_t profit = 0;
    std::vector<std::int64_t> weight_at;  ///< Each city.
};

/// Throws InvalidSolution unless there is a flag for each item.
Haul haul_of(const Instance& instance, const Packing& packing);

/// Visits the cities of `way` and goes on to `end`, where nothing is taken if it is the first.
/// Throws InvalidSolution if the load is over the capacity.
Evaluation travel(const Instance& instance, const std::vector<int>& way, int end, const Haul& haul);

}  // namespace ttp
