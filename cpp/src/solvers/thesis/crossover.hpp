#pragma once

#include "run/random.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// DMA's child (thesis, Alg. 39): ERX on the tours, and the items that both parents have.
Solution erx_child(const Solution& first, const Solution& second, Random& random);

/// MA2B's child (thesis, Alg. 21): MPX on the tours, and each city keeps the items it had in the
/// parent it came from. If they do not fit, those with the least profit for weight are dropped.
Solution mpx_child(const Instance& instance, const Solution& first, const Solution& second,
                   Random& random);

}  // namespace ttp
