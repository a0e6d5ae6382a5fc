#pragma once

#include <optional>
#include <utility>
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

/// The two stops of the first leg that has no road.
std::optional<std::pair<int, int>> first_missing_road(const Problem& problem, const Plan& plan);

/// Scores a solution without checking its rules. A missing road takes `missing_leg` seconds.
Plan drive(const Problem& problem, const Solution& solution, double missing_leg);

}  // namespace ttp::routing
