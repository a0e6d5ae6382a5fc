#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct IlsParameters {
    int segments = 4;         ///< Into which a perturbation cuts the tour.
    double kicks = 1;         ///< Of Lin-Kernighan, for each city of a new tour.
    double tour_share = 0.2;  ///< Of the time limit, at most, for the tour.
};

/// Iterated local search that reorders segments of the best tour (thesis, Alg. 35).
void run_ils(const Instance& instance, const IlsParameters& parameters, const Starts& starts,
             Budget& budget, Record& record, Random& random);

}  // namespace ttp
