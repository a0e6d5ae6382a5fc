#include "solvers/routing/thinning.hpp"

#include <algorithm>
#include <utility>

#include "solvers/routing/parameters.hpp"
#include "solvers/routing/path.hpp"
#include "solvers/routing/repacking.hpp"
#include "solvers/routing/shortening.hpp"

namespace ttp::routing {
namespace {

Tour paying_stops(const Context& context, const Path& path, double rent) {
    Tour stops;
    int previous = 0;
    for (int position = 1; position < path.last(); ++position) {
        const int city = path.city(position);
        const double detour = context.distance(previous, city) + path.leg(position) -
                              context.distance(previous, path.city(position + 1));
        const double delay = detour * context.thief->instance.slowness(path.load(position - 1)) +
                             path.goods_at(position).weight * path.delay_from(position);
        if (path.goods_at(position).profit <= rent * delay) continue;
        stops.push_back(city);
        previous = city;
    }
    return stops;
}

}  // namespace

Candidate thinned(const Context& context, Tour stops, double low_rent, Random& random) {
    constexpr int most_rounds = 200;
    std::size_t when_shortened = stops.size();
    double rent = low_rent;
    for (int round = 0; round < most_rounds; ++round) {
        context.budget.throw_if_stopped();
        Solution solution = packed_at(context, std::move(stops), rent);
        if (10 * solution.tour.size() < 8 * when_shortened) {
            shorten(context, solution, 0, random);
            when_shortened = solution.tour.size();
        }
        const Path path(context, solution);
        const double max_time = context.max_time;
        if (path.time() <= max_time) return repacked(context, solution.tour, {rent, 0}, -1, 0);
        stops = paying_stops(context, path, rent);
        rent *= std::clamp(path.time() / max_time, 1.01, Tuning::thinning_step);
    }
    return {};
}

}  // namespace ttp::routing
