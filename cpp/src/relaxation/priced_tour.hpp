#pragma once

#include <algorithm>
#include <vector>

#include "packing/prices.hpp"

namespace ttp {

/// A tour with its prices, and their profile: price and slowness as functions of the remaining
/// distance. With the profile frozen, a city is worth CityWorth::of(city, price_at(its remaining
/// distance)) in any tour, and the sum of these less the empty thief's rent scores that tour
/// together with its new packing.
class PricedTour {
  public:
    PricedTour() = default;
    PricedTour(const ItemsByCity& by_city, Tour tour, double price_guess = 0);

    const Route& route() const { return route_; }
    const Tour& tour() const { return route_.tour; }
    const Prices& prices() const { return prices_; }
    const std::vector<int>& positions() const { return positions_; }
    int size() const { return route_.size(); }
    double relaxed_objective() const { return prices_.relaxed_objective; }
    double mean_leg() const { return route_.length() / size(); }

    /// The remaining distance of the centre of mass of what is taken at these positions.
    double centre_of_load(int first, int last) const;

    float price_at(double remaining_distance) const {
        return sample(price_profile_, remaining_distance);
    }
    float slowness_at(double remaining_distance) const {
        return sample(slowness_profile_, remaining_distance);
    }

  private:
    float sample(const std::vector<float>& profile, double remaining_distance) const {
        const double scaled = remaining_distance * cells_per_distance_;
        const int cell = static_cast<int>(std::min(std::max(scaled, 0.0), last_cell_));
        return profile[cell] +
               static_cast<float>(scaled - cell) * (profile[cell + 1] - profile[cell]);
    }

    Route route_;
    Prices prices_;
    std::vector<int> positions_;
    std::vector<float> price_profile_;  // On an even grid. The last cell extends beyond the start.
    std::vector<float> slowness_profile_;
    double cells_per_distance_ = 0;
    double last_cell_ = 0;
};

/// Returns the tour with the higher relaxed objective, or in a tie the first.
PricedTour better_of(PricedTour first, PricedTour second);

/// The tour or its reverse, whichever has the higher relaxed objective.
PricedTour better_direction(const ItemsByCity& by_city, const Tour& tour);

}  // namespace ttp
