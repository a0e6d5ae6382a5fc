#pragma once

#include "packing/loaded_tour.hpp"
#include "solvers/starts.hpp"

namespace ttp {

struct Cs2saParameters {
    double temperature = 100;  ///< Each annealing starts at this temperature.
    double final_temperature = 1;
    double cooling = 0.95;    ///< Each temperature is this share of the one before.
    double trials = 10;       ///< Each temperature tries this many flips an item.
    double kicks = 1;         ///< A new tour gets this many Lin-Kernighan kicks a city.
    double tour_share = 0.3;  ///< The tour may take this share of the time limit.
};

/// Flips the item if it fits, with the chance exp(gain / temperature). True if it did.
bool anneal_flip(LoadedTour& tour, int item, double temperature, Random& random);

/// 2-opt over Delaunay neighbours and annealing of the packing, in turns (thesis, Alg. 20).
void run_cs2sa(const Instance& instance, const Cs2saParameters& parameters, const Starts& starts,
               Budget& budget, Record& record, Random& random);

}  // namespace ttp
