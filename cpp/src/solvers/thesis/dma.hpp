#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct DmaParameters {
    int population = 0;   ///< 0 scales with the time.
    int generations = 0;  ///< To plan for; 0 scales with the time.
    double min_time = 0;  ///< For each child of the first generation; 0 is a quarter of the mean.
    double distance = 0.05;    ///< The least between members at first, as a share of the edges.
    bool elitist = true;       ///< Replace by Alg. 41, or else by Alg. 11.
    double alpha = 0.5;        ///< A penalty weighs alpha * objective / cities.
    int steps = 100;           ///< Mean descents a child, in a run that counts iterations.
    double kicks = 1;          ///< Of Lin-Kernighan, for each city of a new tour.
    double tours_share = 0.4;  ///< Of the time limit, at most, for all first tours.
};

/// Memetic algorithm with guided local search and diversity control (thesis, Alg. 37).
void run_dma(const Instance& instance, const DmaParameters& parameters, const Starts& starts,
             Budget& budget, Record& record, Random& random);

}  // namespace ttp
