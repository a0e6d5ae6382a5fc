#include <algorithm>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "moves/annealing.hpp"
#include "moves/recombination.hpp"
#include "world.hpp"

using namespace ttp;

namespace {

PricedTour settled(World& world) {
    PricedTour tour = world.start;
    for (int round = 0; round < 20; ++round)
        annealing_round(world.context, tour, 0, 1, world.random);
    return tour;
}

}  // namespace

TEST(recombination_takes_each_parent_where_it_is_better) {
    World world(300, 2);
    const PricedTour good = settled(world);
    const auto spoilt = [&](int from) {
        Tour tour = good.tour();
        for (int i = from; i < from + 100; i += 20) std::swap(tour[i], tour[i + 9]);
        return PricedTour(world.by_city, tour);
    };
    const PricedTour child = recombine(world.context, spoilt(20), spoilt(160), world.random);
    CHECK(spoilt(20).relaxed_objective() < good.relaxed_objective());
    CHECK(child.tour() == good.tour());
}

TEST(absorbing_joins_two_cycles_that_each_split_the_tour) {
    World world(300, 3);
    const PricedTour good = settled(world);
    Tour bridged = good.tour();  // A B C D E becomes A D C B E: a double bridge.
    const auto at = [&](int position) { return bridged.begin() + position; };
    std::rotate(at(50), at(110), at(230));
    std::rotate(at(50), at(110), at(170));
    PricedTour tour(world.by_city, bridged);
    CHECK(absorb(world.context, tour, good.tour(), world.random));
    CHECK(tour.tour() == good.tour());
    CHECK(!absorb(world.context, tour, good.tour(), world.random));
}

TEST(a_child_is_valid_and_no_worse_than_its_parents) {
    World world(200, 4);
    int gains = 0;
    for (int pair = 0; pair < 6; ++pair) {
        const PricedTour first = world.short_tour();
        const PricedTour second = world.short_tour();
        const PricedTour child = recombine(world.context, first, second, world.random);
        const double better = std::max(first.relaxed_objective(), second.relaxed_objective());
        check_tour(child.tour(), 200);
        CHECK(child.relaxed_objective() >= better);
        gains += child.relaxed_objective() > better;
    }
    CHECK(gains >= 3);
}
