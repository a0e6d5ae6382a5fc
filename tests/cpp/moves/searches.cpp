#include <vector>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "moves/annealing.hpp"
#include "moves/long_range.hpp"
#include "moves/polish.hpp"
#include "moves/weighted_kicks.hpp"
#include "world.hpp"

using namespace ttp;

TEST(each_search_keeps_a_valid_tour_and_gains_when_cold) {
    for (const int parts : {1, 3}) {
        const int n = 300 * parts;
        World world(n, 1);
        PricedTour tour(world.by_city, space_filling_tour(world.instance));
        const auto gains = [&](const auto& round) {
            const double before = tour.relaxed_objective();
            round();
            check_tour(tour.tour(), n);
            return tour.relaxed_objective() > before;
        };
        CHECK(gains([&] { long_range_round(world.context, tour, 0, parts, world.random); }));
        CHECK(gains([&] { annealing_round(world.context, tour, 0, parts, world.random); }));
        CHECK(gains([&] { weighted_kicks_round(world.context, tour, world.random); }));
        CHECK(!gains([&] { annealing_round(world.context, tour, 5, parts, world.random); }));
    }
}

TEST(polishing_obeys_a_stop_whatever_its_span) {
    Random random(8);
    const Instance instance = random_instance(20, 40, random);
    const Solution start = random_solution(instance, random);
    Budget budget;
    const ItemsByCity by_city(instance);
    const Neighbours neighbours = quadrant_neighbours(instance, 8, budget);
    const SearchContext context{{by_city, neighbours, {by_city, start.tour}}, budget};
    Budget counted(infinity, 500);
    polish(context, start, 1, Span(counted, 500), random,
           [&](const LoadedTour&) { budget.stop(StopReason::Callback); });
    CHECK(counted.iterations() == 0);
}
