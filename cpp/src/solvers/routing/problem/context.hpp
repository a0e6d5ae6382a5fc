#pragma once

#include <optional>
#include <vector>

#include "geometry/neighbours.hpp"
#include "run/random.hpp"
#include "solvers/routing/problem/candidate.hpp"
#include "solvers/routing/problem/ranked_items.hpp"

namespace ttp::routing {

/// A task with the tables that all of its searches share. No search changes it.
///
/// This class serves real routes. Thief orienteering overrides the three virtual functions.
struct Context : Task {
    /// Each city lists this many neighbours, since a route may leave most of them out.
    static constexpr int neighbours = 64;
    /// Where only a few are wanted, these are the nearest so many.
    static constexpr int near_neighbours = 10;

    Context(Task task, const Budget& limits);
    Context(const Context&) = delete;
    virtual ~Context() = default;

    /// Makes a solution of any stops. Missing required stops are inserted, and the items that pay
    /// at these prices are packed. It fits the capacity, but it may be late.
    virtual Solution completed(const Tour& stops, Multipliers prices, Random& random) const;

    /// A packing of these stops that is worth more than `to_beat`, if the task has a method to
    /// find one within this effort.
    virtual Candidate repacked(const Tour& /*stops*/, Multipliers /*guess*/, double /*to_beat*/,
                               double /*effort*/) const {
        return {};
    }

    /// Whether an exact check agrees with the search that a candidate is on time.
    virtual bool confirms(const Candidate&) const { return true; }

    /// A route through the cities whose items the vehicle would take if time were free.
    Tour richest_stops(Random& random) const;

    /// The first city, the stops and the destination.
    std::vector<int> with_ends(const Tour& stops) const;

    /// The cities that are nearest on the way out of `city`, or on the way into it.
    Neighbours::List near(int city, bool is_inward) const {
        return (predecessors && is_inward ? *predecessors : successors)[city];
    }

    const Budget& budget;
    const RankedItems ranked{*this};
    const Neighbours successors;
    const std::optional<Neighbours> predecessors;  ///< Only directed legs need a second list.
    const std::vector<int> useful_stops;           ///< The cities in reach that have an item.
    const double room = find_room();               ///< The capacity that required items leave.
    const double unit = find_unit();  ///< A positive amount on the scale of one item's profit.
    const bool has_few_roads = find_few_roads();  ///< Whether some stop has only a few ways out.

    /// A search may overload the vehicle up to here, where it has half the speed of a full one.
    const double heaviest = drag == 0 ? infinity : (capacity + 1 / drag) / 2;

  protected:
    /// For symmetric legs. No route is longer than `reach`.
    Context(Task task, const Budget& limits, Neighbours nearest, double reach);

  private:
    std::vector<int> find_useful_stops(double reach) const;
    double find_room() const;
    double find_unit() const;
    bool find_few_roads() const;
};

}  // namespace ttp::routing
