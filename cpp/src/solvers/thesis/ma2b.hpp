#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct Ma2bParameters {
    int population = 40;
    int tournament = 6;        ///< Members drawn to choose a parent.
    double offspring = 0.75;   ///< The share of the members that children replace.
    int moves = 50;            ///< Each restricted local search makes at most this many moves.
    double kicks = 0.1;        ///< A new tour gets this many Lin-Kernighan kicks a city.
    double tours_share = 0.3;  ///< All first tours together may take this share of the time.
};

/// Memetic algorithm with MPX and double-bridge mutation (thesis, Alg. 21).
void run_ma2b(const Instance& instance, const Ma2bParameters& parameters, const Starts& starts,
              Budget& budget, Record& record, Random& random);

}  // namespace ttp
