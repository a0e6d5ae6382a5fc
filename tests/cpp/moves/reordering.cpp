#include "moves/reordering.hpp"

#include <cmath>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "tour/corners.hpp"
#include "world.hpp"

using namespace ttp;

namespace {

constexpr int cluster_size = 40;

/// Home and four short rows of cities, at the corners of a pentagon. Only the first has items.
Instance pentagon() {
    InstanceData data;
    data.cities.push_back({1000, 0});
    for (int cluster = 1; cluster < 5; ++cluster) {
        for (int i = 0; i < cluster_size; ++i) {
            const double angle = 1.2566 * cluster + 0.001 * i;
            data.cities.push_back({1000 * std::cos(angle), 1000 * std::sin(angle)});
        }
    }
    for (int city = 1; city <= cluster_size; ++city)
        data.items.push_back({10'000 + city, 10, city});
    data.capacity = 11 * cluster_size;
    data.rent = 1;
    return Instance(std::move(data));
}

Tour through_clusters(const std::vector<int>& clusters) {
    Tour tour = {0};
    for (const int cluster : clusters) {
        for (int i = 1; i <= cluster_size; ++i) tour.push_back(cluster * cluster_size + i);
    }
    return tour;
}

}  // namespace

TEST(the_corner_legs_include_those_between_clusters) {
    CHECK(corner_legs(pentagon(), through_clusters({0, 2, 1, 3}), 5, 15) ==
          std::vector<int>{0, 40, 80, 120, 160});
    CHECK(corner_legs(pentagon(), {0, 1, 2}, 5, 15) == std::vector<int>{0, 1, 2});
}

TEST(reordering_goes_round_the_clusters_and_ends_with_the_heavy_one) {
    const Instance instance = pentagon();
    const ItemsByCity by_city(instance);
    const Budget budget;
    const Neighbours neighbours = quadrant_neighbours(instance, 8, budget);
    const PricedTour start(by_city, through_clusters({0, 2, 1, 3}));
    const SearchContext context{{by_city, neighbours, start}, budget};
    Random random(1);
    CHECK(reorder(context, start, random).tour() == reversed(through_clusters({0, 1, 2, 3})));
}

TEST(reordering_gives_a_valid_tour_that_is_no_worse) {
    int gains = 0;
    for (const int cities : {5, 12, 30, 100, 200, 300, 400}) {
        World world(cities, cities);
        const PricedTour tour = reorder(world.context, world.start, world.random);
        check_tour(tour.tour(), cities);
        CHECK(tour.relaxed_objective() >= world.start.relaxed_objective());
        gains += tour.relaxed_objective() > world.start.relaxed_objective();
    }
    CHECK(gains >= 4);
}
