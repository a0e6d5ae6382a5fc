#pragma once

#include "geometry/neighbours.hpp"
#include "run/budget.hpp"
#include "run/random.hpp"
#include "ttp/solution.hpp"

namespace ttp {

Tour random_tour(int num_cities, Random& random);

/// Follows a Hilbert curve: a quarter longer than the optimum, in the time of one sort.
Tour space_filling_tour(const Instance& instance);

/// Goes on to one of the `choices` nearest unvisited cities (thesis, Alg. 28).
Tour grasp_tour(const Instance& instance, int choices, Random& random, const Budget& budget);

/// Joins the shortest edges first. A little noise on their lengths makes each call differ.
Tour greedy_tour(const Instance& instance, const Neighbours& neighbours, Random& random,
                 const Budget& budget);

}  // namespace ttp
