#include "relaxation/search_context.hpp"

#include <algorithm>
#include <cmath>

namespace ttp {
namespace {

double spread_of(const CityWorth& worth, const Instance& instance, const PricedTour& tour) {
    const Route& route = tour.route();
    const float first_price = tour.price_at(route.length());
    const float last_price = tour.price_at(0);
    double sum = 0;
    double squares = 0;
    double rent = 0;
    for (int i = 0; i < tour.size(); ++i) {
        const double gain =
            worth.of(route.tour[i], last_price) - worth.of(route.tour[i], first_price);
        sum += gain;
        squares += gain * gain;
        rent += instance.rent() * route.legs[i] * tour.prices().slowness[i];
    }
    return rent > 0 ? std::sqrt(std::max(0.0, tour.size() * squares - sum * sum)) / rent : 0;
}

}  // namespace

SearchTables::SearchTables(const ItemsByCity& items, const Neighbours& nearby,
                           const PricedTour& typical)
    : instance(items.instance()),
      by_city(items),
      neighbours(nearby),
      distance(instance),
      worth(by_city, 0.7 * typical.price_at(0), 1.3 * typical.price_at(typical.route().length())),
      spacing(instance.num_cities()),
      worth_spread(spread_of(worth, instance, typical)) {
    constexpr int nearest = 4;
    for (int city = 0; city < instance.num_cities(); ++city) {
        const int count = std::min(nearest, neighbours[city].size());
        double sum = 0;
        for (int rank = 0; rank < count; ++rank) sum += neighbours[city][rank].distance;
        const double local = std::max(1.0, sum / std::max(count, 1));
        spacing[city] = static_cast<float>(std::sqrt(local * typical.mean_leg()));

        const auto is_city = [&](const Neighbours::Entry& entry) { return entry.city == city; };
        for (const auto& [other, length] : neighbours[city]) {
            const auto back = neighbours[other];
            if (city < other || std::none_of(back.begin(), back.end(), is_city))
                edges.push_back({city, other, length});
        }
    }
}

}  // namespace ttp
