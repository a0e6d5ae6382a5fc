#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct LsParameters {
    double kicks = 1;         ///< A new tour gets this many Lin-Kernighan kicks a city.
    double tour_share = 0.3;  ///< The tour may take this share of the time limit.
};

/// Bit flip and 2-opt in turns, to a local optimum (thesis, Alg. 34).
void run_ls(const Instance& instance, const LsParameters& parameters, const Starts& starts,
            Budget& budget, Record& record, Random& random);

}  // namespace ttp
