#pragma once

#include <vector>

#include "geometry/lazy_neighbours.hpp"
#include "relaxation/city_worth.hpp"
#include "relaxation/priced_tour.hpp"
#include "run/budget.hpp"

namespace ttp {

/// What the searches on price profiles look up and never change. They expect an instance that is
/// Renumbered, and are slower on another.
struct SearchTables {
    /// The moves have room for this many neighbours of each city.
    static constexpr int most_neighbours = LazyNeighbours::count;

    struct Edge {
        int from;
        int to;
        float length;
    };

    /// `typical` shows which prices will occur.
    SearchTables(const ItemsByCity& items, const Neighbours& nearby, const PricedTour& typical);

    /// Prices `tour`, starting from the prices of a similar one.
    PricedTour price(Tour tour, const PricedTour& similar) const {
        return {by_city, std::move(tour), similar.prices().safe_price};
    }

    const Instance& instance;
    const ItemsByCity& by_city;
    const Neighbours& neighbours;
    Metric distance;
    CityWorth worth;
    std::vector<float> spacing;  ///< A typical leg at each city: between the local and the mean.
    std::vector<Edge> edges;     ///< Between neighbours, each once.

    /// The standard deviation of what a city gains by coming last instead of first, in rents of a
    /// mean leg. It tells how much a tour can gain by leaving the shortest way.
    double worth_spread;
};

/// Those tables, and the budget of one run.
struct SearchContext : SearchTables {
    const Budget& budget;
};

}  // namespace ttp
