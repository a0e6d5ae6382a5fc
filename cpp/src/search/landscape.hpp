#pragma once

#include <vector>

#include "run/budget.hpp"
#include "search/priced_tour.hpp"
#include "search/worth.hpp"
#include "tour/neighbours.hpp"

namespace ttp {

/// What the searches on price profiles share and never change.
struct Landscape {
    /// `typical` shows which prices will occur.
    Landscape(const Stock& items, const Neighbours& nearby, const PricedTour& typical,
              const Budget& limits);

    /// Prices `tour`, starting from the prices of a similar one.
    PricedTour price(Tour tour, const PricedTour& similar) const {
        return {stock, std::move(tour), similar.prices().safe_price};
    }

    const Instance& instance;
    const Stock& stock;
    const Neighbours& neighbours;
    const Budget& budget;
    Metric distance;
    Worth worth;
    Tour by_region;              ///< All cities; each range is a compact region of the map.
    std::vector<float> spacing;  ///< A typical leg at each city: between the local and the mean.
};

}  // namespace ttp
