#pragma once

#include <vector>

#include "packing/route.hpp"
#include "packing/stock.hpp"

namespace ttp {

/// An item this close to its price, relatively, ties with it: prices are only so accurate.
constexpr double price_tie = 1e-5;

/// The best packing of a route if items could be split, and the prices that support it.
///
/// Time is convex in load, so one more unit of weight picked at position i costs
///     price[i] = capacity price + rent * drag * sum over k >= i of leg[k] * slowness[k]^2,
/// and an item is worth taking where its profit for weight is above that.
struct Prices {
    std::vector<double> load;      ///< On each leg.
    std::vector<double> slowness;  ///< On each leg.
    std::vector<double> price;     ///< At each position, and last the capacity price.
    double fitness = 0;            ///< The objective of the split packing.
    double safe_price = 0;         ///< A first price whose sweep gives a packing that fits.
};

/// Bisects the first price, from `guess` if it is positive. Each step is one linear sweep.
Prices find_prices(const Stock& stock, const Route& route, double guess = 0);

/// The whole items that a sweep from `prices.safe_price` takes, and of those just at their price,
/// as many as `prices.load` allows.
Packing sweep_packing(const Stock& stock, const Route& route, const Prices& prices);

/// No packing of the route has a higher objective. Holds for the prices of any loads that fit.
double packing_bound(const Stock& stock, const Route& route, const Prices& prices);

/// The most that rounding can take from that bound, or from a part of it. Proofs add this.
double packing_bound_error(const Stock& stock, const Route& route, const Prices& prices);

}  // namespace ttp
