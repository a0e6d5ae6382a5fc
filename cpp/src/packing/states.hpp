#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "ttp/instance.hpp"

namespace ttp {

/// Holds for each new state twice the index of its parent, plus 1 if it took the item.
using Parents = std::vector<std::uint32_t>;

/// What a state must satisfy once an item is decided.
struct StateLimits {
    double room;   ///< The load may not exceed this.
    double price;  ///< A unit of load is charged this much against the floor.
    double floor;  ///< The value minus price * load must reach this.
};

/// The dynamic programme's choices of items so far, by rising load and rising value. A value is
/// the profit less the rent.
class States {
  public:
    void start(double profit);
    int size() const { return static_cast<int>(load_.size()); }

    /// Pays for a leg whose `rent` is that at a speed of 1.
    void charge_leg(double rent, double speed, double drag);

    /// Merges the states without and with `item`, and drops those that are dominated.
    Parents branch(const Item& item, const StateLimits& limits);

    /// The index and the objective of the best state.
    std::pair<int, double> best() const;

  private:
    std::vector<double> load_, value_;
    std::vector<double> next_load_, next_value_;  // Buffers of branch().
    Parents parents_;
};

/// Holds the states of a thief who pays a fixed rent in advance and must not use more. A state is
/// dominated only if another is as light, as rich and as quick.
class PrepaidStates {
  public:
    explicit PrepaidStates(double prepaid) : prepaid_(prepaid) {}

    void start(double profit) { states_.assign(1, {0, profit, 0}); }
    int size() const { return static_cast<int>(states_.size()); }
    void charge_leg(double rent, double speed, double drag);
    Parents branch(const Item& item, const StateLimits& limits);
    std::pair<int, double> best() const;

  private:
    struct State {
        double load;
        double profit;
        double rent;
    };

    /// False if a lighter state dominates it.
    bool add_to_staircase(const State& state);

    double prepaid_;
    std::vector<State> states_;  // By rising load.
    std::vector<State> next_;    // Buffers of branch().
    // It holds the states of `next_` that no other beats in both rent and profit, by rising rent.
    std::vector<State> staircase_;
    Parents parents_;
};

}  // namespace ttp
