#pragma once

#include <vector>

#include "packing/items_by_city.hpp"
#include "packing/route.hpp"

namespace ttp {

/// An item this close to its price, relatively, ties with it: prices are only so accurate.
constexpr double price_tie = 1e-5;

/// The Lagrangian relaxation of packing a route: the best packing if items could be split, and
/// the prices that support it. They are the multipliers of the constraints that carry the load
/// from each leg to the next.
///
/// Time is convex in load, so one more unit of weight picked at position i costs
///     price[i] = capacity price + rent * drag * sum over k >= i of leg[k] * slowness[k]^2,
/// and an item is worth taking where its profit for weight is above that.
struct Prices {
    std::vector<double> load;      ///< On each leg.
    std::vector<double> slowness;  ///< On each leg.
    std::vector<double> price;     ///< At each position, and last the capacity price.
    double relaxed_objective = 0;  ///< The objective of the split packing.
    double safe_price = 0;         ///< A first price whose walk gives a packing that fits.
};

/// Bisects the first price, from `guess` if it is positive. Each step is one linear walk.
Prices find_prices(const ItemsByCity& by_city, const Route& route, double guess = 0);

/// The whole items that a walk from `prices.safe_price` takes, and of those just at their price,
/// as many as `prices.load` allows.
Packing threshold_packing(const ItemsByCity& by_city, const Route& route, const Prices& prices);

/// No packing of the route has a higher objective. Holds for the prices of any loads that fit.
double packing_bound(const ItemsByCity& by_city, const Route& route, const Prices& prices);

/// The most that rounding can take from that bound, or from a part of it. Proofs add this.
double packing_bound_error(const ItemsByCity& by_city, const Route& route, const Prices& prices);

}  // namespace ttp
