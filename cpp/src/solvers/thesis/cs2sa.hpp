#pragma once

#include "packing/loaded_tour.hpp"
#include "solvers/starts.hpp"

namespace ttp {

struct Cs2saParameters {
    double temperature = 100;  ///< At the start of each annealing.
    double final_temperature = 1;
    double cooling = 0.95;    ///< From one temperature to the next.
    double trials = 10;       ///< For each item at each temperature.
    double kicks = 1;         ///< Of Lin-Kernighan, for each city of a new tour.
    double tour_share = 0.3;  ///< Of the time limit, at most, for the tour.
};

/// Flips the item if it fits, with the chance exp(gain / temperature). True if it did.
bool anneal_flip(LoadedTour& tour, int item, double temperature, Random& random);

/// 2-opt over Delaunay neighbours and annealing of the packing, in turns (thesis, Alg. 20).
void run_cs2sa(const Instance& instance, const Cs2saParameters& parameters, const Starts& starts,
               Budget& budget, Record& record, Random& random);

}  // namespace ttp
