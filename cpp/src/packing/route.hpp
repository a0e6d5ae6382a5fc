#pragma once

#include <utility>
#include <vector>

#include "model/metric.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// A tour with its distances, by position. Leg i leaves the city at position i.
struct Route {
    Tour tour;
    std::vector<double> legs;
    std::vector<double> remaining_distance;  ///< To the end of the tour; one more entry, 0.

    Route() = default;
    Route(const Instance& instance, Tour cities)
        : tour(std::move(cities)), legs(tour.size()), remaining_distance(tour.size() + 1) {
        const Metric distance(instance);
        for (int i = size() - 1, next = tour[0]; i >= 0; next = tour[i--]) {
            legs[i] = distance(tour[i], next);
            remaining_distance[i] = remaining_distance[i + 1] + legs[i];
        }
    }

    int size() const { return static_cast<int>(tour.size()); }
    double length() const { return remaining_distance[0]; }
};

}  // namespace ttp
