#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct GlsParameters {
    double alpha = 0.5;  ///< A penalty weighs alpha * objective / cities.
    /// The search restarts after this share of the budget without a new best. With 0, the share
    /// depends on the number of cities.
    double period = 0;
    double kicks = 1;         ///< A new tour gets this many Lin-Kernighan kicks a city.
    double tour_share = 0.2;  ///< Each tour may take this share of the time limit.
};

/// Guided local search (thesis, Alg. 6 and 36).
void run_gls(const Instance& instance, const GlsParameters& parameters, const Starts& starts,
             Budget& budget, Record& record, Random& random);

/// Restarts guided local search after each period without a new best. Restarts are independent, so
/// under a time limit each thread follows its own.
void run_resgls(const Instance& instance, const GlsParameters& parameters, const Starts& starts,
                Budget& budget, Record& record, Random& random);

}  // namespace ttp
