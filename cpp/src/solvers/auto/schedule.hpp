#pragma once

#include <vector>

#include "run/random.hpp"
#include "solvers/auto/parameters.hpp"

namespace ttp {

/// Coolings, or searches that polish, that share `amount` equally.
struct Searches {
    double amount = 0;
    int count = 1;
    double coolest = 0;  ///< Each starts at a random temperature from `coolest` to `hottest`.
    double hottest = 0;
    int parts = 1;  ///< Each cuts the map into this many parts, for as many threads.

    double draw_temperature(Random& random) const {
        return coolest + (hottest - coolest) * random.uniform();
    }
};

/// New tours, of which the best become founders.
struct Scouting {
    double amount = 0;  ///< They should take about this long.
    int count = 0;
    int founders = 0;
    double reordering = 1;    ///< This share of them have their outline annealed.
    int random_founders = 0;  ///< These random tours join the founders without a contest.
};

/// How the default solver divides its budget. It is a pure function of the instance's size, the
/// budget, the threads and what it is told of the map and the pace: it reads no clock and searches
/// nothing.
///
/// Amounts are in the unit of the budget's plan: iterations, or else seconds.
class Schedule {
  public:
    Schedule(const AutoParameters& parameters, int cities, int threads, bool by_iterations);

    /// Notes the legs of a short tour, which show how uneven the map is.
    void note_legs(const std::vector<double>& legs);

    /// Notes how much the cities differ in worth, in rents of a mean leg.
    void note_worth_spread(double spread) { worth_spread_ = spread; }

    /// Corrects the pace by coolings that took `seconds` for `sweeps` in all.
    void note_pace(const Searches& coolings, double seconds, double sweeps);

    /// Returns what remains to plan of a budget of `total`.
    double left(double total, double progress) const;

    /// Tells whether an amount has room for a few scouts and their short coolings.
    bool affords_scouts(double amount) const {
        return sweeps_in(amount) >= 2 * batch_ * AutoParameters::short_sweeps;
    }

    /// Plans one short cooling of the first tour, so that a long run has a good result early.
    Searches first_cooling(double left) const;

    /// Returns the amount for the next epoch. Epochs grow geometrically, so that a run that is
    /// stopped early has a cold tour from a fair share of its time.
    double epoch(double spent, double left) const;

    /// Returns the part of an epoch's amount that is kept for polishing.
    double polishing(double epoch) const;

    /// Plans an epoch's new tours. A short epoch has none, and goes on with the best tour.
    Scouting scouts(double epoch) const;

    /// Plans the heat of `count` coolings that share an amount.
    Searches coolings(double amount, int count, int parts) const;

    /// Plans a long cooling for each founder, in what the scouts have left of an epoch.
    Searches deep_coolings(int founders, double left) const;

    /// Plans a short cooling for each member, and for each idle thread. It plans none if `left`
    /// is too little.
    Searches short_coolings(int members, double left) const;

    /// Plans the searches that share an amount of polishing.
    Searches polish_searches(double amount) const;

    /// Returns how many sweeps all threads together make in an amount.
    double sweeps_in(double amount) const { return amount * workers_ / sweep_; }

    /// Returns how many tasks use a unit of the budget at the same time.
    int workers() const { return workers_; }

  private:
    double amount_of(double sweeps) const { return sweeps / sweeps_in(1); }
    double unevenness() const;
    double smallness() const;
    Searches coolings_of(int members, double amount) const;
    double sweeps_for(double sweeps_a_city) const;
    int in_batches(double tours) const;
    int whole_batches(int tasks) const { return batch_ * ((tasks + batch_ - 1) / batch_); }

    const AutoParameters& parameters_;
    int cities_;
    bool by_iterations_;
    double sweep_;  // One sweep costs this much on one thread.
    int workers_;
    int batch_;  // Tasks come in multiples of this, so that no thread idles.
    double worth_spread_ = 0;
    double variation_ = 0;  // This is the coefficient of variation of a short tour's legs.
};

}  // namespace ttp
