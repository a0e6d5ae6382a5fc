#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct IlsParameters {
    int segments = 4;         ///< A perturbation cuts the tour into this many parts.
    double kicks = 1;         ///< A new tour gets this many Lin-Kernighan kicks a city.
    double tour_share = 0.2;  ///< The tour may take this share of the time limit.
};

/// Iterated local search that reorders segments of the best tour (thesis, Alg. 35).
void run_ils(const Instance& instance, const IlsParameters& parameters, const Starts& starts,
             Budget& budget, Record& record, Random& random);

}  // namespace ttp
