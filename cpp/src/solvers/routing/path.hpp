#pragma once

#include <vector>

#include "solvers/routing/candidate.hpp"
#include "solvers/routing/context.hpp"

namespace ttp::routing {

class Move;

/// The positions from `from` to `to` of a path, both included.
struct Piece {
    int from;
    int to;
};

/// A solution under search, which may be over both limits. Position 0 is the first city, and
/// last() the destination. Leg i leaves position i.
class Path {
  public:
    /// The weight must be at most the context's `heaviest`.
    Path(const Context& context, const Solution& solution);

    int last() const { return static_cast<int>(cities_.size()) - 1; }
    int city(int position) const { return cities_[position]; }
    int position(int city) const { return positions_[city]; }  ///< -1 if it is not visited.
    bool takes(int item) const { return packing_[item] != 0; }
    int items_at(int position) const { return counts_[cities_[position]]; }

    const Goods& goods() const { return goods_; }
    const Travel& travel() const { return ahead_.sums.back().travel; }
    double weight() const { return goods_.weight; }
    double time() const { return context_->time_of(travel(), goods_); }
    double load(int position) const { return loads_[position]; }
    double leg(int position) const { return ahead_.legs[position]; }
    const Goods& goods_at(int position) const { return goods_at_[cities_[position]]; }
    const Travel& travel_to(int position) const { return ahead_.sums[position].travel; }

    /// The haul that one more unit of weight adds from `position` on.
    double haul_from(int position) const {
        return ahead_.sums.back().slope - ahead_.sums[position].slope;
    }

    /// The time that one more unit of weight costs from `position` on.
    double delay_from(int position) const {
        return context_->time_of({0, haul_from(position)}, {});
    }

    /// How much longer a piece is when it is driven backwards.
    double reversal(Piece piece) const { return behind().length(piece) - ahead_.length(piece); }

    /// The travel within a piece that the vehicle enters with `load`, in O(1). Haul is convex in
    /// the load, so its tangent at the present loads gives a lower bound. The length is exact.
    Travel least_travel(Piece piece, bool is_reversed, double load) const {
        const Lane& lane = is_reversed ? behind() : ahead_;
        const Sums& first = lane.sums[piece.from];
        const Sums& second = lane.sums[piece.to];
        const double haul = second.travel.haul - first.travel.haul +
                            offset(piece, is_reversed, load) * (second.slope - first.slope);
        return {lane.length(piece),
                is_reversed ? haul - 2 * (second.loaded_slope - first.loaded_slope) : haul};
    }
    Travel exact_travel(Piece piece, bool is_reversed, double load) const;
    double weight_of(Piece piece) const { return loads_[piece.to] - load_before(piece.from); }

    void apply(const Move& move);

    /// Puts the pieces, which must cover the path, into this order.
    void reorder(const std::vector<Piece>& pieces);

    Tour stops() const { return {cities_.begin() + 1, cities_.end() - 1}; }
    void copy_to(Solution& solution) const;

    /// The scores of this path as a candidate, without its solution.
    Candidate scores() const { return scored(*context_, travel(), goods_); }
    Candidate as_candidate(Multipliers multipliers) const;

  private:
    /// These are sums over the legs before a position.
    struct Sums {
        Travel travel;
        double slope = 0;         // The derivative of the haul by the load.
        double loaded_slope = 0;  // Each leg's part of that, times its load.
    };

    /// The legs as they are driven in one direction. The last leg is 0.
    struct Lane {
        std::vector<double> legs;
        std::vector<Sums> sums;

        double length(Piece piece) const {
            return sums[piece.to].travel.length - sums[piece.from].travel.length;
        }
    };

    const Lane& behind() const { return context_->distance.is_directed() ? behind_ : ahead_; }
    double load_before(int position) const { return position > 0 ? loads_[position - 1] : 0; }

    /// Within a piece, a leg's new load is this plus its present one, or minus it if reversed.
    double offset(Piece piece, bool is_reversed, double load) const {
        return is_reversed ? load + loads_[piece.to] : load - load_before(piece.from);
    }

    void unpack(int city);
    void flip(int item);
    void begin_draft(int head);
    void draft_city(int city);
    void draft_piece(Piece piece, bool is_reversed);
    void adopt_draft(int head);

    const Context* context_;
    std::vector<int> cities_;
    std::vector<double> loads_;  // On each leg.
    Lane ahead_;
    Lane behind_;  // It stays empty unless legs are directed.
    std::vector<int> positions_;
    std::vector<Goods> goods_at_;  // By city, as is the count of items taken.
    std::vector<int> counts_;
    Packing packing_;
    Goods goods_;

    // A change is drafted here, from the last position that stays.
    std::vector<int> new_cities_;
    std::vector<double> new_ahead_;
    std::vector<double> new_behind_;
};

/// The first city, the stops and the destination.
std::vector<int> with_ends(const Context& context, const Tour& stops);

}  // namespace ttp::routing
