#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct S5Parameters {
    double kicks = 1;         ///< A new tour gets this many Lin-Kernighan kicks a city.
    double tour_share = 0.3;  ///< Each tour may take this share of the time limit.
};

/// New starts until the budget ends (thesis, Alg. 17). They record themselves.
void run_s5(const S5Parameters& parameters, const Starts& starts, Budget& budget, Random& random);

}  // namespace ttp
