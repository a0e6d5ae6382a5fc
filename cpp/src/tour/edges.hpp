#pragma once

#include <vector>

#include "ttp/solution.hpp"

namespace ttp {

/// Where each city stands in the tour.
inline std::vector<int> positions_of(const Tour& tour) {
    std::vector<int> position(tour.size());
    for (std::size_t i = 0; i < tour.size(); ++i) position[tour[i]] = static_cast<int>(i);
    return position;
}

/// The city that follows each city.
inline std::vector<int> successors_of(const Tour& tour) {
    std::vector<int> successor(tour.size());
    int previous = tour.back();
    for (const int city : tour) {
        successor[previous] = city;
        previous = city;
    }
    return successor;
}

/// The number of directed edges that only the first of two tours has (thesis, Alg. 42), from
/// their successors.
inline int edge_distance(const std::vector<int>& successors, const std::vector<int>& others) {
    int differing = 0;
    for (std::size_t city = 0; city < successors.size(); ++city)
        differing += successors[city] != others[city];
    return differing;
}

}  // namespace ttp
