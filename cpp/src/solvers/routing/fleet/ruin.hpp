#pragma once

#include <vector>

#include "solvers/routing/fleet/draft.hpp"

namespace ttp::routing::fleet {

/// For each job, the nearest jobs in order, beginning with itself.
using Neighbours = std::vector<std::vector<int>>;

Neighbours find_neighbours(const Jobs& jobs, const Budget& budget);

/// The first half of a step: it takes strings of calls out of neighbouring routes, after
/// Christiaens and Vanden Berghe (2020).
class Ruin {
  public:
    Ruin(Draft& draft, const Neighbours& neighbours, Random& random);

    /// Ruins the routes round `job`. Returns the jobs to insert: those that it removed, and a few
    /// near ones that were unserved.
    std::vector<int>& around(int job);

    /// Whether some of those were unserved, or are optional.
    bool leaves_a_choice() const { return leaves_a_choice_; }

  private:
    void exchange_tails(int job);
    void exchange_vehicles(int job);
    bool remove_string(int job, int length);
    void take_out(int route, int first, int last);
    void close_up(int route);
    bool has_pinned_call(int route) const;

    Draft& draft_;
    const Jobs& jobs_;
    const Neighbours& neighbours_;
    Random& random_;
    double longest_ = 0;  // Strings are no longer than the mean trip.
    bool leaves_a_choice_ = false;
    std::vector<int> waiting_;
    std::vector<int> ruined_;  // The routes that have holes.
    std::vector<int> tail_;
};

}  // namespace ttp::routing::fleet
