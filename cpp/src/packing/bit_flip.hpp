#pragma once

#include <limits>

#include "packing/loaded_tour.hpp"
#include "run/random_order.hpp"

namespace ttp {

/// Flips single items, first improvement in random order (thesis, Alg. 16 and 32).
class BitFlip {
  public:
    explicit BitFlip(const Instance& instance) : order_(instance.num_items()) {}

    /// Returns the number of flips, at most `most`.
    int descend(LoadedTour& tour, Random& random, const Budget& budget,
                int most = std::numeric_limits<int>::max()) {
        return order_.descend(most, random, budget, [&](int item) {
            if (tour.flip_bound(item) <= tour.tolerance() ||
                tour.flip_gain(item) <= tour.tolerance())
                return false;
            tour.flip(item);
            return true;
        });
    }

  private:
    RandomOrder order_;
};

}  // namespace ttp
