#pragma once

#include <vector>

#include "solvers/auto/parameters.hpp"

namespace ttp {

/// Searches that share `amount`. Their start temperatures lie between `coolest` and `hottest`.
struct Searches {
    double amount = 0;
    int count = 1;
    double coolest = 0;
    double hottest = 0;
    int parts = 1;          ///< Of the map, in each. A single search has all threads work on these.
    double reordering = 0;  ///< The share of them that first anneal their outline.
};

/// Generations of reheated clones, over which a population shrinks.
struct Evolution {
    double amount = 0;
    int survivors = 1;
    double hottest = 0;
};

/// New tours.
struct Scouting {
    double amount = 0;  ///< What they should take.
    int count = 0;
    double reordering = 1;  ///< The share of them whose outline is annealed.
};

struct EpochPlan {
    Scouting scouting;        ///< None if the epoch is short for its map.
    Searches founding{0, 0};  ///< Of the best of those.
    Evolution race;
    Evolution refining;    ///< Kept back from the deep searches, like
    double polishing = 0;  ///< this.
};

/// How the default solver divides its budget. It is a pure function of the instance's size, the
/// budget, the threads and what it is told of the map and the pace: it reads no clock and searches
/// nothing.
///
/// Amounts are in the unit of the budget's plan: iterations, or else seconds.
class Schedule {
  public:
    Schedule(const AutoParameters& parameters, int cities, int items, int threads,
             bool by_iterations);

    /// On one thread, before any is measured.
    static double sweep_seconds(const AutoParameters& parameters, int cities, int items);

    /// The legs of a short tour show how uneven the map is.
    void note_legs(const std::vector<double>& legs);

    /// Corrects the pace by searches that took `seconds` for `sweeps` in all.
    void note_pace(const Searches& searches, double seconds, double sweeps);

    /// What remains to plan of a budget of `total`.
    double left(double total, double progress) const;

    Scouting first_scouts(double left) const;

    /// A short, cool search comes next, for those who stop early.
    Searches warm_up(double left) const;

    /// Epochs grow geometrically, so that a cold tour of a fair share of the time is always at
    /// hand.
    double epoch_amount(double spent, double left) const;

    /// `integrality_gap` is what the best tours lose when items cannot be split, in rents of a leg.
    EpochPlan epoch(double amount, double integrality_gap) const;
    bool polishes() const { return cities_ <= parameters_.polish.most_cities; }

    Searches deep(double amount) const;

    /// A clone for each of `members`, and for each idle thread. None if `left` is too little.
    Searches generation(const Evolution& evolution, int members, double left) const;

    int polish_searches(double amount) const;

    /// How many tasks use a unit of the budget at the same time.
    int workers() const { return workers_; }

  private:
    double sweeps_in(double amount) const { return amount * workers_ / sweep_; }
    double amount_of(double sweeps) const { return sweeps / sweeps_in(1); }
    int tours_for(double affordable) const;
    Scouting scouting(double count, double reordering) const;
    int within_memory(double tours) const;
    int parts(int searches) const;
    void plan_race(double amount, EpochPlan& plan) const;

    const AutoParameters& parameters_;
    int cities_;
    bool by_iterations_;
    double sweep_;  // What one costs on one thread.
    int workers_;
    int batch_;              // Tasks come in multiples of this.
    double unevenness_ = 0;  // From 0 to 1.
};

}  // namespace ttp
