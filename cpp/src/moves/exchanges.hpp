#pragma once

#include <vector>

#include "relaxation/search_context.hpp"
#include "tour/rewiring.hpp"

namespace ttp {

/// Two legs whose four cities could be linked the other way.
struct Exchange {
    int leg;
    int other;
    float cost;    // The rent of the added length.
    bool crossed;  // Links each start to the other's end, which splits one cycle or joins two.
                   // Otherwise start to start and end to end, which reverses a part.

    void add_to(Move& move) const {
        move.emplace_back(2 * leg, 2 * other + crossed);
        move.emplace_back(2 * leg + 1, 2 * other + !crossed);
    }
};

/// The cheap exchanges between legs that are too far apart in the tour for the local moves.
class Exchanges {
  public:
    /// Lists them in `parts` parallel tasks.
    Exchanges(const SearchContext& context, const PricedTour& tour, int parts);

    /// Returns each exchange under both of its legs. Those of one leg begin at first(leg).
    const std::vector<Exchange>& all() const { return all_; }
    int first(int leg) const { return first_[leg]; }

  private:
    std::vector<Exchange> all_;
    std::vector<int> first_;
};

}  // namespace ttp
