#pragma once

#include "geometry/neighbours.hpp"
#include "model/metric.hpp"
#include "packing/items_by_city.hpp"
#include "ttp/orienteering.hpp"

namespace ttp::orienteering {

/// What all searches of one run share. None changes it.
struct Context {
    Context(const Problem& given, const Budget& limits);
    Context(const Context&) = delete;

    const Problem& problem;
    const Budget& budget;
    const Instance
        instance;  ///< With a rent of 1: prices then take the rent as a scale of the legs.
    const Metric distance;
    const ItemsByCity by_city;
    const Neighbours neighbours;
    const int destination;  ///< The last city.
    const double capacity;
    const double heaviest;                ///< The most that a search may overload the thief.
    const double surely_in_time;          ///< A computed time up to this needs no second look.
    const std::vector<int> useful_stops;  ///< The cities within reach that have an item to take.
};

}  // namespace ttp::orienteering
