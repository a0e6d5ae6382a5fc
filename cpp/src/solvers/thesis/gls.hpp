#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct GlsParameters {
    double alpha = 0.5;       ///< A penalty weighs alpha * objective / cities.
    double period = 0;        ///< Of restarts, as a share of the budget; 0 scales with the cities.
    double kicks = 1;         ///< Of Lin-Kernighan, for each city of a new tour.
    double tour_share = 0.2;  ///< Of the time limit, at most, for each tour.
};

/// Guided local search (thesis, Alg. 6 and 36).
void run_gls(const Instance& instance, const GlsParameters& parameters, const Starts& starts,
             Budget& budget, Record& record, Random& random);

/// The same, restarted after each period without a new best. Restarts are independent, so under a
/// time limit each thread follows its own.
void run_resgls(const Instance& instance, const GlsParameters& parameters, const Starts& starts,
                Budget& budget, Record& record, Random& random);

}  // namespace ttp
