#include "solvers/auto/packing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "moves/parameters.hpp"
#include "packing/dynamic_programme.hpp"
#include "solvers/auto/parameters.hpp"

namespace ttp {

/// A quick packing mostly comes close to the bound. Where it does not, a few heavy items decide,
/// and a longer search for them gains more than further sweeps would.
void pack_and_offer(const SearchContext& context, const Renumbered& map, const PricedTour& tour,
                    double sweeps, Record& record, const char* step) {
    const Instance& instance = context.instance;
    const double bound = packing_bound(context.by_city, tour.route(), tour.prices());
    const auto can_win = [&] {
        const double best = record.objective();
        return bound >= best - 1e-9 * std::abs(best);
    };
    const auto pack = [&](double effort) {
        Packing packing =
            price_packing(context.by_city, tour.route(), tour.prices(), effort, context.budget);
        return record.offer({map.to_given(tour.tour()), std::move(packing)}, step);
    };
    if (!can_win()) return;
    const double quick = MoveParameters::quick_effort(instance);
    const double gap = bound - pack(quick);
    const double scale =
        std::abs(bound) + instance.rent() * tour.route().length() * instance.slowness(0);
    const double careful = AutoParameters::careful_packing * sweeps * tour.size() * gap / scale;
    if (careful > quick && can_win()) pack(std::min(careful, AutoParameters::most_packing));
}

}  // namespace ttp
