#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct S5Parameters {
    double kicks = 1;         ///< Of Lin-Kernighan, for each city of a new tour.
    double tour_share = 0.3;  ///< Of the time limit, at most, for each tour.
};

/// New starts until the budget ends (thesis, Alg. 17). They record themselves.
void run_s5(const S5Parameters& parameters, const Starts& starts, Budget& budget, Random& random);

}  // namespace ttp
