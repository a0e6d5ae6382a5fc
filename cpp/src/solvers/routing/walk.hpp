#pragma once

#include <vector>

#include "run/random.hpp"
#include "solvers/routing/candidate.hpp"
#include "solvers/routing/move.hpp"
#include "solvers/routing/penalty.hpp"

namespace ttp::routing {

/// The temperature for each kind of move.
struct Temperatures {
    double order = 0;  ///< For moves that keep the stops.
    double stops = 0;  ///< For moves that add or drop stops.
    double items = 0;  ///< For moves that flip items.

    Temperatures times(double heat) const { return {heat * order, heat * stops, heat * items}; }
};

/// A Metropolis walk over paths, whose value is the objective less the penalties of time and
/// weight. It keeps the best solution that it passes.
class Walk {
  public:
    Walk(const Context& context, const Solution& start, Multipliers multipliers, Random& random);

    /// Draws a move at `position`, and makes it if the temperature allows.
    void try_move(int position);

    double value_of(const Travel& travel, const Goods& goods) const {
        return context_.objective_of(travel, goods) - time.of(context_.time_of(travel, goods)) -
               weight.of(goods.weight);
    }
    double value_of(const Path& any) const { return value_of(any.travel(), any.goods()); }
    Multipliers multipliers() const { return {time.multiplier(), weight.multiplier()}; }

    /// Call it after a change of the path or of a penalty.
    void revalue();

    Path path;
    Penalty time;
    Penalty weight;
    Temperatures temperatures;
    std::vector<int> pinned;  ///< Cities that must stay.
    Candidate best;

  private:
    Move keeping(int position) const { return {context_, path, position}; }
    int neighbour(int city, bool is_inward);
    int prefix_for(int city, int position) const;
    int marginal_item(int position);
    double at_present_prices(const Travel& travel, const Goods& goods) const;
    bool may_visit(int city) const;
    bool may_drop(int from, int to) const;

    void try_flips(int position);
    void try_drop(int from, int to);
    void try_adding(int position, int city, bool is_after);
    void try_anywhere(int city);
    void try_reordering(int position, int other, bool is_after);
    void try_relocation(int from, int after);
    void try_three_opt(int position, int other, int side);
    void consider(const Move& move, double heat);
    void decide(const Move& move, double heat);
    void keep_if_best();

    const Context& context_;
    Random& random_;
    double value_ = 0;
    // These are the marginal prices at the path's own time and weight.
    double time_price_ = 0;
    double length_price_ = 0;
    double haul_price_ = 0;
    double weight_price_ = 0;
    double priced_value_ = 0;  // The path's value at these prices.
};

}  // namespace ttp::routing
