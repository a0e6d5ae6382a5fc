#pragma once

#include <tuple>

#include "ttp/solution.hpp"

namespace ttp::orienteering {

/// The prices of the two limits.
struct Multipliers {
    double rent = 0;    ///< For a unit of time.
    double weight = 0;  ///< For a unit of capacity.
};

/// A solution within both limits, and the multipliers that led to it.
struct Candidate {
    Solution solution;
    double profit = -1;  ///< Negative while there is no solution.
    double time = 0;
    Multipliers multipliers;

    bool exists() const { return profit >= 0; }
    bool beats(const Candidate& other) const {
        return std::tuple(profit, other.time) > std::tuple(other.profit, time);
    }
};

}  // namespace ttp::orienteering
