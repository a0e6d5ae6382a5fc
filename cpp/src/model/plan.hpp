#pragma once

#include <vector>

#include "ttp/routing.hpp"

namespace ttp::routing {

/// One vehicle's part of a tour.
struct Way {
    int kind = 0;
    std::vector<int> stops;  ///< Without the start and the end. A reload is 0.
};

/// Divides a tour at its marks.
std::vector<Way> ways_of(const Problem& problem, const Tour& tour);

/// Scores a solution without checking its rules. A missing road takes `missing_leg` seconds.
Plan drive(const Problem& problem, const Solution& solution, double missing_leg);

}  // namespace ttp::routing
