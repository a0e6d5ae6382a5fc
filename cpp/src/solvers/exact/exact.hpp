#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct ExactParameters {
    int memory = 2048;  ///< The most MiB for its tables.

    // The warm-up: the better the record, the more the programme prunes.
    TourEffort tour = {1, 0.1};
    int polish_iterations = 500;
    double polish_temperature = 1;
};

/// Finds the optimum, and notes the proof in the record unless time or memory ran out.
void run_exact(const ItemsByCity& by_city, const ExactParameters& parameters, const Starts& starts,
               const Budget& budget, Record& record, Random& random);

}  // namespace ttp
