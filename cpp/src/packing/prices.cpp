#include "packing/prices.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/precision.hpp"

namespace ttp {
namespace {

struct Walk {
    double first_price = 0;
    double last_price = 0;
    double profit = 0;
    std::vector<double> load;
};

/// Walks the route: takes what is above the price, then lowers the price by the leg's share.
/// It remembers each city's prefix, which seldom changes from one walk to the next.
class Walker {
  public:
    Walker(const ItemsByCity& by_city, const Route& route)
        : by_city_(by_city), route_(route), taken_(route.size()) {
        for (int i = 0; i < route.size(); ++i) taken_[i] = by_city.first(route.tour[i]);
    }

    /// Whether the first price was high enough: the load fits and the last price is not negative.
    /// The first `given` loads stay as `walk` has them, by splitting items that tie with the price.
    bool run(double first_price, Walk& walk, int given = 0) {
        const Instance& instance = by_city_.instance();
        const auto capacity = static_cast<double>(instance.capacity());
        const double scale = instance.rent() * instance.drag();
        const double max_speed = instance.max_speed();
        const double drag = instance.drag();
        double price = first_price;
        double load = 0;
        double profit = 0;
        walk.load.resize(route_.size());
        for (int i = 0; i < route_.size(); ++i) {
            taken_[i] = by_city_.prefix_at(price, taken_[i]);
            const ItemsByCity::Prefix& prefix = by_city_.prefix(taken_[i]);
            profit += prefix.profit;
            load += prefix.weight;
            if (i < given) {
                profit += price * (walk.load[i] - load);
                load = walk.load[i];
            }
            walk.load[i] = load;
            const double speed = max_speed - drag * std::min(load, capacity);
            price -= scale * route_.legs[i] / (speed * speed);
        }
        walk.first_price = first_price;
        walk.last_price = price;
        walk.profit = profit;
        return load <= capacity && price >= 0;
    }

    int taken(int position) const { return taken_[position]; }

  private:
    const ItemsByCity& by_city_;
    const Route& route_;
    std::vector<int> taken_;
};

/// Gives `between` the mean loads of two walks, up to the first position where they differ by more
/// than `tolerance`. Returns how many loads that is.
int split_first_tie(const Walk& low, const Walk& high, double tolerance, Walk& between) {
    const int n = static_cast<int>(low.load.size());
    between.load.resize(n);
    for (int i = 0; i < n; ++i) {
        between.load[i] = (low.load[i] + high.load[i]) / 2;
        if (low.load[i] - high.load[i] > tolerance) return i + 1;
    }
    return n;
}

/// Walks whose first prices are too low and high enough, and close together. If even a price
/// of 0 is high enough, both are that walk.
///
/// One heavy item can part two walks from the same price: its load lowers the later prices, and so
/// more items follow. The bisection then goes on with the share of that item.
std::pair<Walk, Walk> bracket(const ItemsByCity& by_city, const Route& route, double guess) {
    constexpr double load_tolerance = 1e-3;  // The relaxed objective is off by about its square.
    constexpr double price_tolerance = 1e-6;
    constexpr int most_splits = 100;
    constexpr double tiny_price = 1e-30;  // Below every ratio that the limits allow.

    Walker walker(by_city, route);
    Walk low;
    Walk high;
    Walk trial;
    const auto probe = [&](double price, int given = 0) {
        std::swap(walker.run(price, trial, given) ? high : low, trial);
    };

    double factor = guess > 0 ? 1.0005 : 2;
    probe(guess > 0 ? guess : 1);
    for (; high.load.empty(); factor = std::min(factor * factor * factor, 1e3))
        probe(low.first_price * factor);
    for (; low.load.empty(); factor = std::min(factor * factor * factor, 1e3)) {
        if (high.first_price == 0) return {high, high};
        probe(high.first_price > tiny_price ? high.first_price / factor : 0);
    }
    const auto differ_in = [&](double Walk::* price) {
        return low.load.back() - high.load.back() > load_tolerance * high.load.back() &&
               high.*price - low.*price > price_tolerance * high.first_price + tiny_price;
    };
    while (differ_in(&Walk::first_price)) probe((low.first_price + high.first_price) / 2);
    for (int splits = 0; splits < most_splits && differ_in(&Walk::last_price); ++splits)
        probe(high.first_price, split_first_tie(low, high, price_tie * low.load.back(), trial));
    return {std::move(low), std::move(high)};
}

}  // namespace

Prices find_prices(const ItemsByCity& by_city, const Route& route, double guess) {
    const Instance& instance = by_city.instance();
    const auto capacity = static_cast<double>(instance.capacity());
    auto [low, high] = bracket(by_city, route, guess);

    // Go from the high walk towards the low one until the knapsack is full or its price is 0.
    double share = 1;
    if (low.load.back() > capacity)
        share = (capacity - high.load.back()) / (low.load.back() - high.load.back());
    if (low.last_price < 0)
        share = std::min(share, high.last_price / (high.last_price - low.last_price));
    const auto blend = [&](double of_high, double of_low) {
        return of_high + share * (of_low - of_high);
    };

    const int n = route.size();
    Prices prices{std::move(high.load), std::move(low.load), std::vector<double>(n + 1), 0,
                  high.first_price};
    prices.price[n] = std::max(0.0, blend(high.last_price, low.last_price));
    const double scale = instance.rent() * instance.drag();
    double time = 0;
    for (int i = n - 1; i >= 0; --i) {
        prices.load[i] = blend(prices.load[i], prices.slowness[i]);  // Reuses the low walk's array.
        const double slowness = prices.slowness[i] = instance.slowness(prices.load[i]);
        time += route.legs[i] * slowness;
        prices.price[i] = prices.price[i + 1] + scale * route.legs[i] * slowness * slowness;
    }
    prices.relaxed_objective = blend(high.profit, low.profit) - instance.rent() * time;
    return prices;
}

Packing threshold_packing(const ItemsByCity& by_city, const Route& route, const Prices& prices) {
    Walker walker(by_city, route);
    Walk walk;
    walker.run(prices.safe_price, walk);
    const Instance& instance = by_city.instance();
    const double room = static_cast<double>(instance.capacity()) - walk.load.back();
    Packing packing(instance.num_items());
    double tied_load = 0;
    for (int i = 0; i < route.size(); ++i) {
        int index = by_city.first(route.tour[i]) + 1;
        for (; index <= walker.taken(i); ++index) packing[by_city.last_item(index)] = 1;

        // The walk leaves the items that are just at their price, and those may be all of them.
        const double tied_room = std::min(room, prices.load[i] - walk.load[i]);
        for (; index < by_city.first(route.tour[i] + 1); ++index) {
            const Item& item = instance.items()[by_city.last_item(index)];
            const auto weight = static_cast<double>(item.weight);
            if (static_cast<double>(item.profit) < (1 - price_tie) * prices.price[i] * weight)
                break;
            if (tied_load + weight > tied_room) continue;
            packing[by_city.last_item(index)] = 1;
            tied_load += weight;
        }
    }
    return packing;
}

double packing_bound(const ItemsByCity& by_city, const Route& route, const Prices& prices) {
    const Instance& instance = by_city.instance();
    double bound = prices.price.back() * static_cast<double>(instance.capacity());
    for (int i = 0; i < route.size(); ++i) {
        const auto& prefix =
            by_city.prefix(by_city.prefix_at(prices.price[i], by_city.first(route.tour[i])));
        const double slowness = prices.slowness[i];
        bound += prefix.profit - prices.price[i] * prefix.weight -
                 instance.rent() * route.legs[i] * slowness *
                     (1 - instance.drag() * slowness * prices.load[i]);
    }
    return bound;
}

double packing_bound_error(const ItemsByCity& by_city, const Route& route, const Prices& prices) {
    const Instance& instance = by_city.instance();
    double profit = 0;
    double weight = 0;
    for (const int city : route.tour) {
        const ItemsByCity::Prefix& all = by_city.prefix(by_city.first(city + 1) - 1);
        profit += all.profit;
        weight += all.weight;
    }
    const auto capacity = static_cast<double>(instance.capacity());
    const double largest_term = profit + prices.price.front() * std::min(weight, capacity) +
                                prices.price.back() * capacity +
                                instance.rent() * route.length() * prices.slowness.back();
    return 4 * (time_error(instance) + unit_roundoff * instance.num_items()) * largest_term;
}

}  // namespace ttp
