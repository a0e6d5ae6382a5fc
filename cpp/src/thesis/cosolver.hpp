#pragma once

#include <utility>

#include "packing/bit_flip.hpp"
#include "thesis/two_opt.hpp"
#include "tour/lazy_neighbours.hpp"

namespace ttp {

/// The thesis's two local searches, each of which leaves the other half of the solution fixed.
struct CoSolver {
    CoSolver(const Instance& instance, TwoOpt tour_search)
        : two_opt(std::move(tour_search)), bit_flip(instance) {}

    /// Tries every reversal on a small map, and on a large one those that link neighbours.
    CoSolver(const Instance& instance, const LazyNeighbours& neighbours)
        : CoSolver(instance, instance.num_cities() <= TwoOpt::full_size
                                 ? TwoOpt(instance)
                                 : TwoOpt(instance.num_cities(), neighbours.get())) {}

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
