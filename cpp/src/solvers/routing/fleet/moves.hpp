#pragma once

#include <vector>

#include "solvers/routing/fleet/draft.hpp"

namespace ttp::routing::fleet {

/// For each job, the jobs that suit it best as the next or the previous one, itself first.
using Neighbours = std::vector<std::vector<int>>;

Neighbours find_neighbours(const Jobs& jobs, const Budget& budget);

/// Ruin and recreate by string removals, after Christiaens and Vanden Berghe (2020).
class RuinAndRecreate {
  public:
    RuinAndRecreate(Draft& draft, const Neighbours& neighbours, Random& random);

    /// Rebuilds the routes round one job. True if that costs less than `allowed` more than before.
    /// The caller then keeps or undoes the draft's changes.
    bool step(int job, double allowed);

  private:
    void exchange_tails(int job);
    void exchange_vehicles(int job);
    void remove_strings(int job);
    void remove_string(int job, int longest);
    void take_out(int route, int first, int last);
    void close_up(int route);
    void sort_waiting();
    bool recreate(double allowed);
    double least_cost(int job) const;

    Draft& draft_;
    const Jobs& jobs_;
    const Neighbours& neighbours_;
    Random& random_;
    double longest_string_ = 1;
    double lowest_rate_ = infinity;
    bool has_choice_ = false;
    std::vector<int> waiting_;  // The jobs to insert.
    std::vector<int> ruined_;   // The routes that have holes.
    std::vector<std::pair<double, int>> keyed_;
    std::vector<int> tail_;
};

}  // namespace ttp::routing::fleet
