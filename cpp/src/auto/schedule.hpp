#pragma once

#include <optional>

#include "auto/parameters.hpp"

namespace ttp {

/// Deep searches that share `size`. Their start temperatures lie between `coolest` and `hottest`.
struct Searches {
    double size = 0;
    int count = 1;
    double coolest = 0;
    double hottest = 0;
    double fresh = 0;        ///< The share that starts from new tours.
    bool is_single = false;  ///< One search from the best tour, with all threads on parts of it.
};

struct EpochPlan {
    double sweeps = 0;              ///< In all.
    std::optional<Searches> broad;  ///< Makes a population of new tours,
    double broad_breeding = 0;      ///< which then breeds for this long.
    double refining = 0;            ///< Kept back from the deep searches, like
    double polishing = 0;           ///< this.
};

struct RefinementPlan {
    int survivors = 0;  ///< Of the elite, which the clones join.
    Searches clones;
};

/// How the default solver divides its budget. It is a pure function of the instance's size, the
/// budget and the threads: it reads no clock and searches nothing.
///
/// Sizes are in the unit of the budget's plan: iterations, or else seconds.
class Schedule {
  public:
    Schedule(const AutoParameters& parameters, int cities, int items, int threads,
             bool by_iterations);

    /// On one thread.
    static double sweep_seconds(const AutoParameters& parameters, int cities, int items);

    int first_tours() const { return cities_ < parameters_.large ? batch_ : 1; }

    /// What remains to plan of a budget of `size`.
    double left(double size, double progress) const;

    /// A short, cool search comes first, for those who stop early.
    Searches warm_up(double left) const;

    /// The first epoch is small, for the same reason, if the budget allows.
    double epoch_size(double left, bool is_first) const;

    /// `integrality_gap` is what the best tours lose when items cannot be split, in rents of a leg.
    EpochPlan epoch(double size, double integrality_gap) const;
    bool polishes() const { return cities_ <= parameters_.polish.most_cities; }

    Searches deep(const EpochPlan& epoch, double size) const;

    /// One of the `cycles` that are still to come; nothing if `left` is too little.
    std::optional<RefinementPlan> refinement(double left, int cycles) const;

    int polish_searches(double size) const;

    /// How many tasks use a unit of the budget at the same time.
    int workers() const { return workers_; }
    /// Tasks come in multiples of this.
    int batch() const { return batch_; }

  private:
    double sweeps_in(double size) const { return size * workers_ / sweep_; }
    double size_of(double sweeps) const { return sweeps / sweeps_in(1); }
    double members_in(double size) const;
    Searches searches(double size, double depth, double coolest, double hottest,
                      double fresh) const;
    Searches deep_searches(double size, double hottest, double fresh) const;

    const AutoParameters& parameters_;
    int cities_;
    bool by_iterations_;
    double sweep_;  // What one costs on one thread.
    int workers_;
    int batch_;
};

}  // namespace ttp
