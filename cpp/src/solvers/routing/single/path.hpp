#pragma once

#include <vector>

#include "solvers/routing/problem/context.hpp"

namespace ttp::routing {

class Proposal;

/// The positions from `from` to `to` of a path, both included.
struct Subpath {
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

    bool takes_missing_road() const { return travel().length >= context_->missing_leg; }

    /// The load-distance that one more unit of weight adds from `position` on.
    double marginal_load_distance(int position) const {
        return ahead_.sums.back().slope - ahead_.sums[position].slope;
    }

    /// The time that one more unit of weight costs from `position` on.
    double delay_from(int position) const {
        return context_->time_of({0, marginal_load_distance(position)}, {});
    }

    /// How much longer a subpath is when it is driven backwards.
    double reversal(Subpath subpath) const {
        return behind().length(subpath) - ahead_.length(subpath);
    }

    /// The travel within a subpath that the vehicle enters with `load`, in O(1). The length is
    /// exact. Load-distance is convex in the load, so its tangent at the present loads is a lower
    /// bound.
    Travel least_travel(Subpath subpath, bool is_reversed, double load) const {
        const Direction& direction = is_reversed ? behind() : ahead_;
        const Sums& first = direction.sums[subpath.from];
        const Sums& second = direction.sums[subpath.to];
        const double tangent = second.travel.load_distance - first.travel.load_distance +
                               offset(subpath, is_reversed, load) * (second.slope - first.slope);
        return {direction.length(subpath),
                is_reversed ? tangent - 2 * (second.loaded_slope - first.loaded_slope) : tangent};
    }
    Travel exact_travel(Subpath subpath, bool is_reversed, double load) const;
    double weight_of(Subpath subpath) const {
        return loads_[subpath.to] - load_before(subpath.from);
    }

    void apply(const Proposal& proposal);

    /// Puts the subpaths, which must cover the path, into this order.
    void reorder(const std::vector<Subpath>& subpaths);

    Tour stops() const { return {cities_.begin() + 1, cities_.end() - 1}; }
    void copy_to(Solution& solution) const;

    /// The scores of this path as a candidate, without its solution.
    Candidate scores() const { return scored(*context_, travel(), goods_); }
    Candidate as_candidate(Multipliers multipliers) const;

  private:
    /// These are sums over the legs before a position.
    struct Sums {
        Travel travel;
        double slope = 0;         // The derivative of the load-distance by the load.
        double loaded_slope = 0;  // Each leg's part of that, times its load.
    };

    /// The legs as they are driven in one direction. The last leg is 0.
    struct Direction {
        std::vector<double> legs;
        std::vector<Sums> sums;

        double length(Subpath subpath) const {
            return sums[subpath.to].travel.length - sums[subpath.from].travel.length;
        }
    };

    const Direction& behind() const { return context_->distance.is_directed() ? behind_ : ahead_; }
    double load_before(int position) const { return position > 0 ? loads_[position - 1] : 0; }

    /// Within a subpath, a leg's new load is this plus its present one, or minus it if reversed.
    double offset(Subpath subpath, bool is_reversed, double load) const {
        return is_reversed ? load + loads_[subpath.to] : load - load_before(subpath.from);
    }

    void unpack(int city);
    void flip(int item);
    void begin_draft(int head);
    void draft_city(int city);
    void draft_subpath(Subpath subpath, bool is_reversed);
    void adopt_draft(int head);

    const Context* context_;
    std::vector<int> cities_;
    std::vector<double> loads_;  // On each leg.
    Direction ahead_;
    Direction behind_;  // It stays empty unless legs are directed.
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

}  // namespace ttp::routing
