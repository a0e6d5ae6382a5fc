#include "moves/edge_assembly.hpp"

#include <algorithm>

#include "tour/ab_cycles.hpp"

namespace ttp {
namespace {

/// Builds one child at a time on the first parent.
class Child {
  public:
    explicit Child(const MoveScorer& scorer)
        : context_(scorer.context()), parent_(scorer.base()), rewiring_(parent_.size()) {}

    /// False if the subtours that the cycle leaves have no neighbours through which to join.
    bool build(const std::vector<int>& cycle) {
        rewiring_.clear();
        for (std::size_t i = 1; i < cycle.size(); i += 2) {
            const std::size_t next = (i + 1) % cycle.size();
            rewiring_.link(port_towards(cycle[i], cycle[i - 1]),
                           port_towards(cycle[next], cycle[next + 1]));
        }
        for (int cycles = rewiring_.trace(); cycles > 1; cycles = rewiring_.trace()) {
            if (!join(smallest_subtour(cycles))) return false;
        }
        return true;
    }

    const Rewiring& rewiring() const { return rewiring_; }

  private:
    int city_at(int port) const { return parent_.tour()[port_position(port, parent_.size())]; }

    int port_towards(int city, int neighbour) const {
        const int position = parent_.positions()[city];
        return city_at(port_out(position) + 1) == neighbour ? port_out(position)
                                                            : port_in(position, parent_.size());
    }

    int smallest_subtour(int cycles) {
        sizes_.assign(cycles, 0);
        for (const Piece& piece : rewiring_.pieces())
            sizes_[rewiring_.cycle_of(piece.first)] += piece.size();
        return static_cast<int>(std::min_element(sizes_.begin(), sizes_.end()) - sizes_.begin());
    }

    /// Joins a subtour to another by the 2-exchange that adds the least length times slowness.
    /// Only cities near its cuts are tried, which keeps a child's cost independent of the tour.
    bool join(int subtour) {
        constexpr int reach = 20;
        best_cost_ = infinity;
        for (const Piece& piece : rewiring_.pieces()) {
            if (rewiring_.cycle_of(piece.first) != subtour) continue;
            for (int position = piece.first; position <= piece.last; ++position) {
                if (position == piece.first + reach)
                    position = std::max(position, piece.last - reach);
                try_joins(position, piece, subtour);
            }
        }
        if (best_cost_ == infinity) return false;
        const int mate = rewiring_.mate(best_.first);
        const int other_mate = rewiring_.mate(best_.second);
        rewiring_.link(best_.first, best_.second);
        rewiring_.link(mate, other_mate);
        return true;
    }

    void try_joins(int position, const Piece& piece, int subtour) {
        const int n = parent_.size();
        const int city = parent_.tour()[position];
        const std::vector<double>& slowness = parent_.prices().slowness;
        for (const auto& [other, length] : context_.neighbours[city]) {
            const int other_position = parent_.positions()[other];
            if ((other_position >= piece.first && other_position <= piece.last) ||
                rewiring_.cycle_of(other_position) == subtour)
                continue;
            for (const int port : {port_out(position), port_in(position, n)}) {
                const int beside = city_at(rewiring_.mate(port));
                const double opened = length - context_.distance(city, beside);
                for (const int other_port :
                     {port_out(other_position), port_in(other_position, n)}) {
                    const int other_beside = city_at(rewiring_.mate(other_port));
                    const double added = opened + context_.distance(beside, other_beside) -
                                         context_.distance(other, other_beside);
                    const double cost = added * slowness[other_position];
                    if (cost < best_cost_) {
                        best_cost_ = cost;
                        best_ = {port, other_port};
                    }
                }
            }
        }
    }

    const SearchContext& context_;
    const PricedTour& parent_;
    Rewiring rewiring_;
    std::vector<int> sizes_;  // Of the subtours.
    Link best_;               // The cheapest join so far.
    double best_cost_ = 0;
};

}  // namespace

std::vector<ScoredMove> edge_assembly(const MoveScorer& scorer, const Tour& other, int count,
                                      Random& random) {
    constexpr std::size_t longest_cycle = 400;  // Longer ones leave too many subtours to pay.
    AbCycles cycles(scorer.base().tour(), other);
    Child child(scorer);
    std::vector<Piece> pieces;
    std::vector<ScoredMove> children;
    for (; count > 0 && !scorer.context().budget.stopped(); --count) {
        const std::vector<int>& cycle = cycles.next(random);
        if (cycle.empty()) break;
        if (cycle.size() > longest_cycle || !child.build(cycle)) continue;
        const double gain = scorer.best_gain(child.rewiring(), pieces);
        if (gain > 0) children.push_back({child.rewiring().move(), gain, 0});
    }
    return children;
}

}  // namespace ttp
