#pragma once

#include <vector>

#include "run/budget.hpp"
#include "run/random.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// A member of the thesis's populations.
struct Individual {
    Solution solution;
    double objective = -infinity;
};

/// The best of `size` members drawn at random.
const Individual& tournament(const std::vector<Individual>& population, int size, Random& random);

/// DMA's replacement (thesis, Alg. 41): the best candidate, then each time the best that differs
/// from all those chosen in at least `distance` directed edges, or else the farthest.
std::vector<Individual> select_diverse(std::vector<Individual> candidates, int count,
                                       double distance, const Budget& budget);

/// The mean number of directed edges in which two members differ.
double mean_distance(const std::vector<Individual>& population);

/// The time for each child's search in generation 1 to `generations` (thesis, eq. 4.5). It grows
/// evenly from `least`, so that all children together take `total`.
double intensification_time(int generation, int generations, int population, double least,
                            double total);

}  // namespace ttp
