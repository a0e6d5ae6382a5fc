#pragma once

#include "solvers/starts.hpp"

namespace ttp {

struct DmaParameters {
    int population = 0;   ///< With 0, the number of members follows from the time.
    int generations = 0;  ///< The run plans for this many; with 0, the time decides.
    /// Each child of the first generation gets these seconds; 0 stands for a quarter of the mean.
    double min_time = 0;
    double distance = 0.05;    ///< Members first differ in at least this share of their edges.
    bool elitist = true;       ///< Replace by Alg. 41, or else by Alg. 11.
    double alpha = 0.5;        ///< A penalty weighs alpha * objective / cities.
    int steps = 100;           ///< Mean descents a child, in a run that counts iterations.
    double kicks = 1;          ///< A new tour gets this many Lin-Kernighan kicks a city.
    double tours_share = 0.4;  ///< All first tours together may take this share of the time.
};

/// Memetic algorithm with guided local search and diversity control (thesis, Alg. 37).
void run_dma(const Instance& instance, const DmaParameters& parameters, const Starts& starts,
             Budget& budget, Record& record, Random& random);

}  // namespace ttp
