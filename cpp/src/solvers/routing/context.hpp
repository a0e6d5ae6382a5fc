#pragma once

#include <memory>

#include "geometry/neighbours.hpp"
#include "packing/items_by_city.hpp"
#include "solvers/routing/stock.hpp"
#include "ttp/orienteering.hpp"

namespace ttp::routing {

/// What only thief orienteering has: points in a plane for Lin-Kernighan, and whole numbers for the
/// dynamic programme.
struct Thief {
    explicit Thief(const orienteering::Problem& given);
    Thief(const Thief&) = delete;

    const orienteering::Problem& problem;
    const Instance instance;  ///< Its rent is 1, so that scaling the legs gives any other rent.
    const ItemsByCity by_city;
    const double surely_in_time;  ///< A computed time up to this is in time despite rounding.
};

/// A task with all that its searches share. None of them changes it.
struct Context : Task {
    Context(const orienteering::Problem& problem, const Budget& limits);
    Context(Task task, const Budget& limits);
    Context(const Context&) = delete;

    /// The cities that are nearest on the way out of `city`, or on the way into it.
    Neighbours::List near(int city, bool is_inward) const {
        return (predecessors && is_inward ? *predecessors : successors)[city];
    }

    const Budget& budget;
    const std::unique_ptr<const Thief> thief;  ///< It is null on a real route.
    const Stock stock;
    const Neighbours successors;
    const std::optional<Neighbours> predecessors;  ///< Only directed legs need a second list.
    const std::vector<int> useful_stops = find_useful_stops();  ///< Those with an item in reach.
    const double heaviest = find_heaviest();  ///< The most that a search may load the vehicle.
    const double room = find_room();          ///< The capacity that required items leave.
    const double unit = find_unit();  ///< A positive amount on the scale of one item's profit.

  private:
    std::vector<int> find_useful_stops() const;
    double find_heaviest() const;
    double find_room() const;
    double find_unit() const;
};

}  // namespace ttp::routing
