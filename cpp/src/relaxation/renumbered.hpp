#pragma once

#include <vector>

#include "geometry/neighbours.hpp"
#include "packing/items_by_city.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// A copy of an instance whose cities are numbered along a space-filling curve. Cities that are
/// near on the map are then near in memory, and each range of numbers is a compact region.
///
/// Home stays city 0. The items keep their numbers, so a packing suits both instances.
class Renumbered {
    const std::vector<int> given_numbers_;
    const std::vector<int> own_numbers_;

  public:
    Renumbered(const Instance& given, const Neighbours& given_neighbours);

    Tour from_given(Tour tour) const;
    Tour to_given(Tour tour) const;

    const Instance instance;
    const ItemsByCity by_city{instance};
    const Neighbours neighbours;
};

}  // namespace ttp
