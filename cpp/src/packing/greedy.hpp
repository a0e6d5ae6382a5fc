#pragma once

#include "run/budget.hpp"
#include "run/random.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// Items in random order, up to a random weight (thesis, Alg. 30).
Packing random_packing(const Instance& instance, Random& random);

/// Items by falling profit for weight, each if it raises the objective (thesis, Alg. 31).
Packing greedy_packing(const Instance& instance, const Tour& tour, const Budget& budget);

/// Drops the items with the least profit for weight while the packing is too heavy.
void drop_until_it_fits(const Instance& instance, Packing& packing);

}  // namespace ttp
