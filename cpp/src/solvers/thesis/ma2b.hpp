#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct Ma2bParameters {
    int population = 40;
    int tournament = 6;        ///< Members drawn to choose a parent.
    double offspring = 0.75;   ///< The share of the members that children replace.
    int moves = 50;            ///< The most of each restricted local search.
    double kicks = 0.1;        ///< Of Lin-Kernighan, for each city of a new tour.
    double tours_share = 0.3;  ///< Of the time limit, at most, for all first tours.
};

/// Memetic algorithm with MPX and double-bridge mutation (thesis, Alg. 21).
void run_ma2b(const Instance& instance, const Ma2bParameters& parameters, const Starts& starts,
              Budget& budget, Record& record, Random& random);

}  // namespace ttp
