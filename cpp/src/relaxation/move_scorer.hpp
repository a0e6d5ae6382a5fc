#pragma once

#include <vector>

#include "relaxation/search_context.hpp"
#include "tour/rewiring.hpp"

namespace ttp {

/// Estimates, on a tour's frozen profile, what another tour made of its pieces would gain after
/// re-packing. A piece that only shifts a little costs O(1), and a long one O(sqrt n), from sums
/// over blocks of cities. The estimate errs on the high side, so a chosen move is confirmed.
class MoveScorer {
  public:
    MoveScorer(const SearchContext& context, const PricedTour& base);

    const SearchContext& context() const { return context_; }
    const PricedTour& base() const { return base_; }

    double gain(const std::vector<Piece>& pieces) const;

    /// The gain of a traced tour in its better direction, whose pieces go to `oriented`.
    double best_gain(const Rewiring& rewiring, std::vector<Piece>& oriented) const;

    /// The worth of about the positions `first` to `last` on the ladder of prices.
    WorthRow row_of(int first, int last) const;

  private:
    struct Block {
        double centre;  // The remaining distance of its load's centre of mass.
        double worth;   // Its cities are worth this at the price of that centre.
    };

    /// A city at remaining distance r moves to offset + sign * r.
    struct Shift {
        double offset;
        double sign;
    };
    double change_by_city(int begin, int end, Shift shift) const;
    double change(const Piece& piece, Shift shift) const;

    const SearchContext& context_;
    const PricedTour& base_;
    int block_size_;
    double small_shift_;                // Up to this, a shift's first-order effect is enough.
    std::vector<double> worth_before_;  // It sums the cities before each position.
    std::vector<Block> blocks_;
    std::vector<WorthRow> rows_;         // Each block has a row.
    std::vector<WorthRow> rows_before_;  // Entry b sums the rows before block b.
};

struct ScoredMove {
    Move move;
    double gain = 0;
    double allowance = 0;  ///< The move is accepted if it loses less than this.
};

/// Makes up to `most` of the moves at once, the best first, each if it still pays beside
/// those before. Fresh prices confirm the result, or else that of fewer moves. Leaves the moves
/// made in `moves`; if there are none, the result is empty.
PricedTour make_moves(const MoveScorer& scorer, std::vector<ScoredMove>& moves, int most);

}  // namespace ttp
