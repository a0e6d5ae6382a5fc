#pragma once

#include <vector>

#include "run/random.hpp"
#include "solvers/routing/single/penalty.hpp"
#include "solvers/routing/single/proposal.hpp"

namespace ttp::routing {

/// A Metropolis walk over paths, whose value is the objective less the penalties of time and
/// weight. It keeps the best solution that it passes.
class Walk {
  public:
    Walk(const Context& context, const Solution& start, Multipliers multipliers, Random& random);

    /// Draws a move, and makes it if the temperature allows.
    void try_move();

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
    double temperature = 0;
    double flip_temperature = 0;  ///< For moves that change only the items.
    std::vector<int> pinned;      ///< Cities that must stay.
    Candidate best;

  private:
    Proposal keeping(int position) const { return {context_, path, position}; }
    int random_position();
    int neighbour(int city, bool is_inward);
    int prefix_for(int city, int position) const;
    int item_to_flip(int position);
    double at_present_prices(const Travel& travel, const Goods& goods) const;
    bool may_drop(int from, int to) const;

    void try_flip(int position);
    void try_drop(int from, int to);
    void try_adding(int position, int city, bool is_after);
    void try_reordering(int position, int other, bool is_after);
    void try_relocation(int from, int after);
    void try_three_opt(int position, int other, int side);
    void consider(const Proposal& proposal, double at_temperature);
    void decide(const Proposal& proposal, double at_temperature);
    void keep_if_best();

    const Context& context_;
    Random& random_;
    double value_ = 0;
    // These are the marginal prices at the path's own time and weight.
    double time_price_ = 0;
    double length_price_ = 0;
    double load_distance_price_ = 0;
    double weight_price_ = 0;
    double priced_value_ = 0;  // The path's value at these prices.
};

}  // namespace ttp::routing
