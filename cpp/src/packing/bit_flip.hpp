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
        const int flips = order_.descend(most, random, budget,
                                         [&](int item) { return tour.flip_if_better(item); });
        tour.settle();
        return flips;
    }

  private:
    RandomOrder order_;
};

}  // namespace ttp
