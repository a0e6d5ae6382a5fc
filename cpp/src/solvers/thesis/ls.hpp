#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct LsParameters {
    double kicks = 1;         ///< Of Lin-Kernighan, for each city of a new tour.
    double tour_share = 0.3;  ///< Of the time limit, at most, for the tour.
};

/// Bit flip and 2-opt in turns, to a local optimum (thesis, Alg. 34).
void run_ls(const Instance& instance, const LsParameters& parameters, const Starts& starts,
            Budget& budget, Record& record, Random& random);

}  // namespace ttp
