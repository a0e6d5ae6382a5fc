#pragma once

#include "geometry/neighbours.hpp"
#include "packing/bit_flip.hpp"
#include "solvers/thesis/two_opt.hpp"

namespace ttp {

/// The thesis's two local searches, each of which leaves the other half of the solution fixed.
struct CoSolver {
    /// Up to this many cities, 2-opt tries every reversal.
    static constexpr int full_size = 300;

    CoSolver(const Instance& instance, const Neighbours& neighbours)
        : two_opt(instance, neighbours, instance.num_cities() <= full_size), bit_flip(instance) {}

    /// One turn of each, the packing first (Alg. 34). False at a local optimum of both.
    bool round(LoadedTour& tour, Random& random, const Budget& budget) {
        bit_flip.descend(tour, random, budget);
        return two_opt.descend(tour, random, budget) > 0;
    }

    void descend(LoadedTour& tour, Random& random, const Budget& budget) {
        while (round(tour, random, budget) && !budget.stopped()) {
        }
    }

    TwoOpt two_opt;
    BitFlip bit_flip;
};

}  // namespace ttp
