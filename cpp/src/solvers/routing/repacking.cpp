#include "solvers/routing/repacking.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/orienteering.hpp"
#include "packing/dynamic_programme.hpp"
#include "solvers/routing/path.hpp"

namespace ttp::routing {
namespace {

/// A route that ends in the destination, priced at any rent.
class RentedRoute {
  public:
    RentedRoute(const Context& context, const Tour& stops)
        : route(context.thief->instance, with_ends(context, stops)),
          context_(context),
          legs_(route.legs) {
        legs_.back() = 0;
    }

    /// Returns the time of the split packing.
    double price_at(double new_rent) {
        rent = new_rent;
        for (int i = 0; i < route.size(); ++i) route.legs[i] = rent * legs_[i];
        prices = find_prices(context_.thief->by_city, route, prices.safe_price);
        return std::inner_product(legs_.begin(), legs_.end(), prices.slowness.begin(), 0.0);
    }

    /// No packing within both limits has more profit.
    double bound() const {
        return packing_bound(context_.thief->by_city, route, prices) + rent * context_.max_time;
    }

    Packing packing() const { return threshold_packing(context_.thief->by_city, route, prices); }

    Route route;  ///< Its legs are scaled by the rent.
    double rent = 0;
    Prices prices;

  private:
    const Context& context_;
    std::vector<double> legs_;
};

/// Finds about the least rent at which the split packing is in time. False if there is none, or
/// if a bound on the way is not above `to_beat`.
bool find_rent(RentedRoute& rented, double max_time, double guess, double to_beat) {
    constexpr int most_steps = 24;
    constexpr double tolerance = 1.003;
    double low = 0;
    double high = infinity;
    double rent = guess;
    double factor = 1.1;
    for (int step = 0;
         step < most_steps && high > tolerance * low && high > 1e-6 * guess && low < 1e6 * guess;
         ++step) {
        (rented.price_at(rent) <= max_time ? high : low) = rent;
        if (rented.bound() < to_beat + 0.999) return false;
        rent = high == infinity ? low * factor : low == 0 ? high / factor : std::sqrt(low * high);
        factor *= factor;
    }
    if (high == infinity) return false;
    if (rented.rent != high) rented.price_at(high);
    return true;
}

}  // namespace

Candidate as_candidate(const Context& context, const Solution& solution, Multipliers multipliers) {
    if (!is_in_time(context.thief->problem, solution)) return {};
    // The exact check has passed, which counts even if the path's own sum rounds to just above.
    const Path path(context, solution);
    Candidate candidate{{}, path.goods().profit, path.time(), multipliers};
    path.copy_to(candidate.solution);
    return candidate;
}

Solution packed_at(const Context& context, Tour stops, double rent) {
    RentedRoute rented(context, stops);
    rented.price_at(rent);
    return {std::move(stops), rented.packing()};
}

Candidate repacked(const Context& context, const Tour& stops, Multipliers guess, double to_beat,
                   double effort) {
    const double max_time = context.max_time;
    const double least_guess = 1e-3 * std::max(to_beat, 1.0) / std::max(max_time, 1e-9);
    RentedRoute rented(context, stops);
    // The first try also finds a packing that takes exactly the time, but rounding can spoil it.
    for (const double limit :
         {2 * max_time - context.thief->surely_in_time, context.thief->surely_in_time}) {
        if (!find_rent(rented, limit, std::max(guess.time, least_guess), to_beat)) break;
        Solution result{stops, rented.packing()};
        const double profit = std::max(to_beat, Path(context, result).goods().profit);
        result.packing = prepaid_packing(context.thief->by_city, rented.route, rented.prices,
                                         rented.rent * limit, std::move(result.packing), profit,
                                         effort, context.budget);
        if (Candidate candidate = as_candidate(context, result, guess); candidate.exists())
            return candidate;
    }
    return {};
}

}  // namespace ttp::routing
