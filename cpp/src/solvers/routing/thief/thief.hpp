#pragma once

#include "packing/items_by_city.hpp"
#include "solvers/routing/problem/context.hpp"
#include "ttp/orienteering.hpp"

namespace ttp::routing {

/// The context of thief orienteering. Unlike a real route, it has points in a plane for
/// Lin-Kernighan, and whole numbers for the TTP's dynamic programme.
struct Thief final : Context {
    /// The effort for a packing that is made once, and not after each annealing.
    static constexpr double whole_route_effort = 1e7;

    Thief(const orienteering::Problem& given, const Budget& limits);

    /// The items that pay on these stops at this rent. They fit the knapsack, but maybe not the
    /// time.
    Solution packed_at(Tour stops, double time_price) const;

    /// A solution that fits the knapsack, with its scores. There is none if it is late.
    Candidate as_candidate(const Solution& solution, Multipliers multipliers) const;

    Solution completed(const Tour& stops, Multipliers prices, Random&) const override {
        return packed_at(stops, prices.time);
    }
    Candidate repacked(const Tour& stops, Multipliers guess, double to_beat,
                       double effort) const override;
    bool confirms(const Candidate& candidate) const override;

    const orienteering::Problem& problem;
    const Instance instance;  ///< Its rent is 1, so that scaling the legs gives any other rent.
    const ItemsByCity by_city;
    const double surely_in_time;  ///< A computed time up to this is in time despite rounding.
};

}  // namespace ttp::routing
