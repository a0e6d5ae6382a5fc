#pragma once

#include "solvers/thesis/cosolver.hpp"

namespace ttp {

/// Guided local search (thesis, Alg. 6, 36 and 40): CoSolver whose tour phase also pays for edges
/// that were long in earlier local optima.
class GuidedSearch {
  public:
    GuidedSearch(const Instance& instance, CoSolver cosolver, const Solution& start, double alpha);
    GuidedSearch(const GuidedSearch&) = delete;
    GuidedSearch& operator=(const GuidedSearch&) = delete;

    /// Roughly what a step takes, in the mean.
    static double step_seconds(const Instance& instance) {
        return 1e-5 + 1.5e-8 * instance.num_cities();
    }

    /// Descends to a local optimum, then penalises its edge of most utility. True if best() rose.
    /// Most steps look only around the edge penalised last, and leave the packing alone.
    bool step(Random& random, const Budget& budget);

    /// Takes best(), which penalties may have held back, to a local optimum of the true objective.
    void settle_best(Random& random, const Budget& budget);

    /// Returns the best solution by the true objective, which ignores the penalties.
    const Solution& best() const { return best_; }
    double best_objective() const { return best_objective_; }

    /// The present solution with its penalties.
    const Reverser& state() const { return reverser_; }

  private:
    void keep_if_best(const LoadedTour& tour);
    int most_useful_leg() const;

    CoSolver cosolver_;
    LoadedTour current_;
    Reverser reverser_;
    Solution best_;
    double best_objective_;
    int penalised_leg_ = 0;
    int local_steps_left_ = 0;
};

}  // namespace ttp
