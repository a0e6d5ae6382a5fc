#pragma once

#include <vector>

#include "run/random.hpp"
#include "solvers/routing/candidate.hpp"
#include "solvers/routing/move.hpp"
#include "solvers/routing/penalty.hpp"

namespace ttp::orienteering {

/// A Metropolis walk over paths, whose value is the profit less the penalties of time and weight.
/// It keeps the best solution that it passes.
class Walk {
  public:
    Walk(const Context& context, const Solution& start, Multipliers multipliers, Random& random);

    /// Draws a move at `position`, and makes it if the temperature allows.
    void try_move(int position);

    double value_of(double profit, double its_time, double its_weight) const {
        return profit - time.of(its_time) - weight.of(its_weight);
    }
    double value_of(const Path& any) const {
        return value_of(any.profit(), any.time(), any.weight());
    }
    Multipliers multipliers() const { return {time.multiplier(), weight.multiplier()}; }

    /// Call it after a change of the path or of a penalty.
    void revalue();

    Path path;
    Penalty time;
    Penalty weight;
    double temperature = 0;
    double flip_temperature = 0;
    std::vector<int> pinned;  ///< Cities that must stay.
    Candidate best;

  private:
    int neighbour(int city);
    int prefix_for(int city, int position) const;
    int marginal_item(int position);
    bool may_drop(int from, int to) const;

    void try_flips(int position);
    void try_drop(int from, int to);
    void try_adding(int position, int city);
    void try_anywhere(int city);
    void try_reordering(int position, int other);
    void try_relocation(int from, int after);
    void try_three_opt(int position, int other, int side);
    void consider(const Move& move, double heat);
    void consider(const Move& move) { consider(move, temperature); }
    void accept(const Move& move);
    void keep_if_best();

    const Context& context_;
    Random& random_;
    double value_ = 0;
    Multipliers prices_;  // At the path's own time and weight.
};

}  // namespace ttp::orienteering
