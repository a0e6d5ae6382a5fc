#pragma once

#include <numeric>
#include <utility>
#include <vector>

#include "run/budget.hpp"
#include "run/random.hpp"

namespace ttp {

/// First improvement over the moves 0 to count - 1. The order is shuffled only as far as it is
/// read, so a fresh one after each improvement costs nothing.
class RandomOrder {
  public:
    explicit RandomOrder(int count) : moves_(count) { std::iota(moves_.begin(), moves_.end(), 0); }

    /// Offers moves to `try_move`, which makes one if it improves, until it has refused them all
    /// or made `most`. Returns the number made.
    template <class TryMove>
    int descend(int most, Random& random, const Budget& budget, TryMove try_move) {
        const int count = static_cast<int>(moves_.size());
        int made = 0;
        for (int refused = 0; refused < count && made < most;) {
            std::swap(moves_[refused], moves_[random.between(refused, count - 1)]);
            const bool improved = try_move(moves_[refused]);
            refused = improved ? 0 : refused + 1;
            made += improved;
            if (refused % 1024 == 0 && budget.stopped()) break;
        }
        return made;
    }

  private:
    std::vector<int> moves_;
};

}  // namespace ttp
