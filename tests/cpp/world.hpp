#pragma once

#include "check.hpp"
#include "relaxation/search_context.hpp"
#include "tour/chained.hpp"
#include "tour/construction.hpp"

namespace ttp {

/// A random instance with all that a search on its relaxation needs.
struct World {
    World(int cities, std::uint64_t seed)
        : random(seed), instance(random_instance(cities, 3 * cities, random, 10'000)) {}

    PricedTour short_tour() {
        Tour tour = greedy_tour(instance, neighbours, random, budget);
        chained_lin_kernighan(instance, neighbours, tour, 3, random, budget);
        return {by_city, tour};
    }

    Random random;
    Instance instance;
    Budget budget{infinity, {}, 2};
    ItemsByCity by_city{instance};
    Neighbours neighbours = quadrant_neighbours(instance, 8, budget);
    PricedTour start = short_tour();
    SearchContext context{{by_city, neighbours, start}, budget};
};

}  // namespace ttp
