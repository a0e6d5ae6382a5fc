#pragma once

#include <cstdint>
#include <vector>

#include "ttp/instance.hpp"

namespace ttp {

/// Every city once, starting with city 0. The return to city 0 is implied.
using Tour = std::vector<int>;

/// One flag for each item: 1 if the thief takes it. Any value but 0 is read as 1.
using Packing = std::vector<std::uint8_t>;

struct Solution {
    Tour tour;
    Packing packing;
};

struct Evaluation {
    double objective = 0;  ///< profit - rent * time
    std::int64_t profit = 0;
    double time = 0;
    std::int64_t distance = 0;
    std::int64_t weight = 0;
};

/// Scores a solution from scratch. Throws InvalidSolution, with the reason, if it breaks a rule.
Evaluation evaluate(const Instance& instance, const Solution& solution);

}  // namespace ttp
