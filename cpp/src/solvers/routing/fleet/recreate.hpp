#pragma once

#include <utility>
#include <vector>

#include "solvers/routing/fleet/draft.hpp"

namespace ttp::routing::fleet {

/// The second half of a step: it inserts jobs one by one, each at its cheapest place.
class Recreate {
  public:
    Recreate(Draft& draft, Random& random);

    /// True if the draft's changes then cost less than `allowed`. It gives up as soon as that is
    /// unlikely. `has_choice` says that some of the jobs may stay unserved.
    bool insert(std::vector<int>& waiting, bool has_choice, double allowed);

  private:
    void sort(std::vector<int>& waiting);
    double least_cost(int job) const;

    Draft& draft_;
    const Jobs& jobs_;
    Random& random_;
    double lowest_rate_ = infinity;
    std::vector<std::pair<double, int>> keyed_;
};

}  // namespace ttp::routing::fleet
