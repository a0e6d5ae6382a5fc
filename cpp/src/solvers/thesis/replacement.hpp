#pragma once

#include <functional>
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

/// The best of `size` members drawn at random. `barred`, if it is one of several, is never drawn.
const Individual& tournament(const std::vector<Individual>& population, int size, Random& random,
                             const Individual* barred = nullptr);

/// The replacement RMDDC, among candidates with these objectives. Returns `count` of their numbers:
/// the best, and then each time one that is at least `least` from those chosen, or else the
/// farthest. If `elitist`, it is the best such one (thesis, Alg. 41). Otherwise it is drawn from
/// those that no other beats in both objective and distance (Alg. 11).
std::vector<int> select_diverse(const std::vector<double>& objectives, int count,
                                const std::function<double(int, int)>& distance, double least,
                                bool elitist, Random& random);

/// Applies RMDDC to members, whose distance is the number of directed edges in which they differ.
std::vector<Individual> select_diverse(std::vector<Individual> candidates, int count, double least,
                                       bool elitist, Random& random, const Budget& budget);

/// The mean number of directed edges in which two members differ.
double tour_diversity(const std::vector<Individual>& population);

/// The mean number of items that only one of two members takes.
double packing_diversity(const std::vector<Individual>& population);

/// The time for each child's search in generation 1 to `generations` (thesis, eq. 4.5). It grows
/// evenly from `least`, so that all children together take `total`.
double intensification_time(int generation, int generations, int population, double least,
                            double total);

}  // namespace ttp
