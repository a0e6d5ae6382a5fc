#include "solvers/routing/thief/thief.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/orienteering.hpp"
#include "model/precision.hpp"
#include "packing/dynamic_programme.hpp"
#include "solvers/routing/single/path.hpp"

namespace ttp::routing {
namespace {

Instance with_unit_rent(InstanceData data) {
    data.rent = 1;
    return Instance(std::move(data));
}

Task task_of(const orienteering::Problem& problem) {
    const Instance& instance = problem.instance();
    Task task{Legs(instance), instance.num_cities() - 1};
    for (const ttp::Item& item : instance.items()) {
        const Goods goods{static_cast<double>(item.weight), static_cast<double>(item.profit)};
        task.items.push_back({goods, item.city});
    }
    task.capacity = static_cast<double>(instance.capacity());
    task.max_time = problem.max_time();
    task.speed = instance.max_speed();
    task.drag = instance.drag() / instance.max_speed();
    task.may_pass_through = true;  // With rounded distances, that can be shorter.
    task.may_be_late = false;      // The direct way is always on time.
    return task;
}

/// No route is longer. Rounding to the nearest lets short legs undercut the direct way a little.
double reach_of(const orienteering::Problem& problem) {
    const Instance& instance = problem.instance();
    const bool rounds_up = instance.data().edge_weight_type == EdgeWeightType::Ceil2D;
    return problem.max_time() * instance.max_speed() * (1 + 1e-9) +
           (rounds_up ? 0 : instance.num_cities());
}

/// Fixed stops as a TTP tour, whose rent is the price of time.
class RentedRoute {
  public:
    RentedRoute(const Thief& thief, const Tour& stops)
        : route(thief.instance, thief.with_ends(stops)), thief_(thief), legs_(route.legs) {
        legs_.back() = 0;
    }

    /// Returns the time of the best packing at that rent, if items may be split.
    double price_at(double new_rent) {
        rent = new_rent;
        for (int i = 0; i < route.size(); ++i) route.legs[i] = rent * legs_[i];
        prices = find_prices(thief_.by_city, route, prices.safe_price);
        return std::inner_product(legs_.begin(), legs_.end(), prices.slowness.begin(), 0.0);
    }

    /// No packing within both limits has more profit.
    double bound() const {
        return packing_bound(thief_.by_city, route, prices) + rent * thief_.max_time;
    }

    Packing packing() const { return threshold_packing(thief_.by_city, route, prices); }

    ttp::Route route;  ///< Its legs are scaled by the rent.
    double rent = 0;
    Prices prices;

  private:
    const Thief& thief_;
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

Thief::Thief(const orienteering::Problem& given, const Budget& limits)
    : Context(task_of(given), limits, quadrant_neighbours(given.instance(), neighbours, limits),
              reach_of(given)),
      problem(given),
      instance(with_unit_rent(given.instance().data())),
      by_city(instance),
      surely_in_time(given.max_time() * (1 - 8 * time_error(instance))) {}

bool Thief::confirms(const Candidate& candidate) const {
    return !candidate.exists() || candidate.time <= surely_in_time ||
           is_in_time(problem, candidate.solution);
}

Candidate Thief::as_candidate(const Solution& solution, Multipliers multipliers) const {
    if (!is_in_time(problem, solution)) return {};
    // The exact check has passed, which counts even if the path's own sum rounds to just above.
    const Path path(*this, solution);
    Candidate candidate{{}, path.goods().profit, path.time(), multipliers};
    path.copy_to(candidate.solution);
    return candidate;
}

Solution Thief::packed_at(Tour stops, double time_price) const {
    RentedRoute rented(*this, stops);
    rented.price_at(time_price);
    return {std::move(stops), rented.packing()};
}

Candidate Thief::repacked(const Tour& stops, Multipliers guess, double to_beat,
                          double effort) const {
    const double least_guess = 1e-3 * std::max(to_beat, 1.0) / std::max(max_time, 1e-9);
    RentedRoute rented(*this, stops);
    // The first try also finds a packing that takes exactly the time, but rounding can spoil it.
    for (const double limit : {2 * max_time - surely_in_time, surely_in_time}) {
        if (!find_rent(rented, limit, std::max(guess.time, least_guess), to_beat)) break;
        Solution result{stops, rented.packing()};
        const double profit = std::max(to_beat, Path(*this, result).goods().profit);
        result.packing = prepaid_packing(by_city, rented.route, rented.prices, rented.rent * limit,
                                         std::move(result.packing), profit, effort, budget);
        if (Candidate candidate = as_candidate(result, guess); candidate.exists()) return candidate;
    }
    return {};
}

}  // namespace ttp::routing
