#pragma once

#include "thesis/cosolver.hpp"

namespace ttp {

/// Guided local search (thesis, Alg. 6, 36 and 40): CoSolver whose tour phase also pays for edges
/// that were long in earlier local optima.
class GuidedSearch {
  public:
    GuidedSearch(const Instance& instance, CoSolver cosolver, const Solution& start, double alpha);

    /// Roughly what one step takes.
    static double step_seconds(const Instance& instance) {
        return 3e-6 * instance.num_cities() + 5e-8 * instance.num_items();
    }

    /// Descends to a local optimum, then penalises its edge of most utility. True if best() rose.
    bool step(Random& random, const Budget& budget);

    /// By the true objective, without penalties.
    const Solution& best() const { return best_; }
    double best_objective() const { return best_objective_; }

    const Penalties& penalties() const { return penalties_; }

  private:
    void penalise();

    CoSolver cosolver_;
    LoadedTour current_;
    Penalties penalties_;
    Solution best_;
    double best_objective_;
};

}  // namespace ttp
