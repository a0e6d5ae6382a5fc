#include "solvers/routing/thief/thinning.hpp"

#include <algorithm>
#include <utility>

#include "solvers/routing/single/path.hpp"
#include "solvers/routing/thief/shortening.hpp"
#include "tour/construction.hpp"

namespace ttp::routing {
namespace {

/// A short route through the cities whose items the thief would take if time were free.
Tour richest_tour(const Thief& thief, Random& random) {
    const Path richest(thief, thief.packed_at(thief.useful_stops, 0));
    Solution solution{{}, Packing(thief.items.size())};
    for (const int city : greedy_tour(thief.instance, thief.successors, random, thief.budget)) {
        const int position = richest.position(city);
        if (position > 0 && position < richest.last() && richest.items_at(position) > 0)
            solution.tour.push_back(city);
    }
    if (random.coin()) std::reverse(solution.tour.begin(), solution.tour.end());
    shorten(thief, solution);
    return std::move(solution.tour);
}

Tour paying_stops(const Thief& thief, const Path& path, double rent) {
    Tour stops;
    int previous = 0;
    for (int position = 1; position < path.last(); ++position) {
        const int city = path.city(position);
        const double detour = thief.distance(previous, city) + path.leg(position) -
                              thief.distance(previous, path.city(position + 1));
        const double delay = detour * thief.instance.slowness(path.load(position - 1)) +
                             path.goods_at(position).weight * path.delay_from(position);
        if (path.goods_at(position).profit <= rent * delay) continue;
        stops.push_back(city);
        previous = city;
    }
    return stops;
}

}  // namespace

Candidate thinned_tour(const Thief& thief, double low_rent, Random& random) {
    constexpr int most_rounds = 200;
    Tour stops = richest_tour(thief, random);
    std::size_t when_shortened = stops.size();
    double rent = low_rent;
    for (int round = 0; round < most_rounds; ++round) {
        thief.budget.throw_if_stopped();
        Solution solution = thief.packed_at(std::move(stops), rent);
        if (10 * solution.tour.size() < 8 * when_shortened) {
            shorten(thief, solution);
            when_shortened = solution.tour.size();
        }
        const Path path(thief, solution);
        const double max_time = thief.max_time;
        if (path.time() <= max_time) return thief.repacked(solution.tour, {rent, 0}, -1, 0);
        stops = paying_stops(thief, path, rent);
        rent *= std::clamp(path.time() / max_time, 1.01, 1.1);
    }
    return {};
}

}  // namespace ttp::routing
