#pragma once

#include "packing/route.hpp"
#include "run/budget.hpp"

namespace ttp {

/// The exponent from which PackIterative starts, and that MA2B uses alone.
constexpr double pack_exponent = 5;

/// Pack (thesis, Alg. 18): adds items by falling (profit / weight)^exponent / remaining distance,
/// in batches that halve whenever one does not pay.
Packing pack_by_score(const Instance& instance, const Route& route, double exponent,
                      const Budget& budget);

/// PackIterative (thesis, Alg. 19): searches the exponent of Pack in a halving interval.
Packing pack_iterative(const Instance& instance, const Route& route, const Budget& budget);

}  // namespace ttp
