#include "relaxation/priced_tour.hpp"

#include <utility>

#include "model/feasibility.hpp"
#include "tour/edges.hpp"

namespace ttp {

PricedTour::PricedTour(const ItemsByCity& by_city, Tour tour, double price_guess)
    : route_(by_city.instance(), std::move(tour)),
      prices_(find_prices(by_city, route_, price_guess)),
      positions_(positions_of(route_.tour)) {
    const Instance& instance = by_city.instance();
    const int cells = std::min(size(), 1024);
    const double cell_length = std::max(route_.length(), 1.0) / cells;
    cells_per_distance_ = 1 / cell_length;
    last_cell_ = cells;
    price_profile_.resize(cells + 2);
    slowness_profile_.resize(cells + 2);

    int leg = size() - 1;  // Leg -1 is an empty thief's, before the start.
    for (int cell = 0; cell < cells + 2; ++cell) {
        const double remaining = cell * cell_length;
        while (leg >= 0 && route_.remaining_distance[leg] < remaining) --leg;
        const double slowness = leg >= 0 ? prices_.slowness[leg] : instance.slowness(0);
        const double price =
            prices_.price[leg + 1] + instance.rent() * instance.drag() * slowness * slowness *
                                         (remaining - route_.remaining_distance[leg + 1]);
        // Higher prices change no city's worth, and could overflow a float.
        price_profile_[cell] = static_cast<float>(std::min(price, 2 * by_city.top_price()));
        slowness_profile_[cell] = static_cast<float>(slowness);
    }
}

double PricedTour::centre_of_load(int first, int last) const {
    const std::vector<double>& load = prices_.load;
    // Every city gets some weight, since its items may be taken after a move.
    const double even_weight = 0.2 * load.back() / size() + 1e-9;
    double mass = 0;
    double moment = 0;
    for (int i = first; i <= last; ++i) {
        const double weight = load[i] - (i > 0 ? load[i - 1] : 0) + even_weight;
        mass += weight;
        moment += weight * route_.remaining_distance[i];
    }
    return moment / mass;
}

PricedTour better_of(PricedTour first, PricedTour second) {
    return second.relaxed_objective() > first.relaxed_objective() ? std::move(second)
                                                                  : std::move(first);
}

PricedTour better_direction(const ItemsByCity& by_city, const Tour& tour) {
    PricedTour forward(by_city, tour);
    PricedTour backward(by_city, reversed(tour), forward.prices().safe_price);
    return better_of(std::move(forward), std::move(backward));
}

}  // namespace ttp
