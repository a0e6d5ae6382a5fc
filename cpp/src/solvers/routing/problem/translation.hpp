#pragma once

#include <vector>

#include "solvers/routing/problem/task.hpp"
#include "ttp/routing.hpp"

namespace ttp::routing {

/// A real route in the form that the search takes.
///
/// - Delivering is collecting backwards, so it transposes the matrix and reverses the route.
/// - The end is a city of its own. If the route may end anywhere, all legs to it are free.
/// - A missing road is longer than any true route, so a route that takes one is late.
/// - The required items of a stop become one item.
/// - Without a cost per hour, time costs so little that it only decides between equal values.
class Translation {
  public:
    explicit Translation(const Problem& problem);
    Translation(const Translation&) = delete;

    /// The task refers to this object's matrix.
    Task task() const;
    double missing_leg() const { return missing_leg_; }

    Solution inward(const Solution& solution) const;
    Solution outward(const Solution& solution) const;

  private:
    static constexpr int anywhere = -1;

    const Problem& problem_;
    std::vector<int> stop_of_city_;
    std::vector<int> city_of_stop_;
    std::vector<int> parcel_of_item_;
    int num_parcels_ = 0;
    double missing_leg_;
    std::vector<double> matrix_;
};

}  // namespace ttp::routing
