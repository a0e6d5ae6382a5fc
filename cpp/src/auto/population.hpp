#pragma once

#include <vector>

#include "relaxation/move_scorer.hpp"
#include "run/random.hpp"
#include "tour/edge_counts.hpp"

namespace ttp {

/// Tours that improve each other by EAX while keeping their edges diverse.
class Population {
  public:
    Population(const SearchContext& context, std::vector<PricedTour> members);

    /// Pairs the members in a random ring. Each takes up to `intake` of its `children` with the
    /// next one, the most gain for the least loss of edge entropy first. Returns how many changed.
    int breed(int children, int intake, Random& random);

    const std::vector<PricedTour>& members() const { return members_; }
    const PricedTour& best() const;

  private:
    template <class Visit>
    void for_each_change(const PricedTour& tour, const Move& move, Visit visit) const;
    double entropy_loss(const PricedTour& tour, const Move& move) const;
    void count(int a, int b, int change);

    const SearchContext& context_;
    std::vector<PricedTour> members_;
    EdgeCounts counts_;  // How many members have each edge, from its lower city.

    std::vector<double> entropy_;  // Of an edge, by its count.
};

}  // namespace ttp
