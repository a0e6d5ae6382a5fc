#include "moves/ending.hpp"

#include <algorithm>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "world.hpp"

using namespace ttp;

namespace {

constexpr int side = 20;

/// A square grid with home in a corner. Only the first row has items.
Instance grid_with_rich_row() {
    InstanceData data;
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column)
            data.cities.push_back({10.0 * column, 10.0 * row});
    }
    for (int city = 1; city < side; ++city) data.items.push_back({10'000 + city, 10, city});
    data.capacity = 11 * side;
    data.rent = 1;
    return Instance(std::move(data));
}

/// Goes up and down the columns, so it meets the first row all along its way.
Tour by_columns() {
    Tour tour;
    for (int column = 0; column < side; ++column) {
        for (int step = 0; step < side; ++step)
            tour.push_back(side * (column % 2 == 0 ? step : side - 1 - step) + column);
    }
    return tour;
}

}  // namespace

TEST(a_rebuilt_ending_leads_home_through_the_rich_cities) {
    const Instance instance = grid_with_rich_row();
    const ItemsByCity by_city(instance);
    const Budget budget;
    const Neighbours neighbours = quadrant_neighbours(instance, 8, budget);
    const PricedTour start(by_city, by_columns());
    const SearchContext context{{by_city, neighbours, start}, budget};
    Random random(1);
    const PricedTour tour = rebuild_ending(context, start, random);
    const auto first_row = tour.positions().begin();
    CHECK(*std::min_element(first_row + 1, first_row + side) >= side * side - 2 * side);
}

TEST(rebuilding_an_ending_gives_a_valid_tour_that_is_no_worse) {
    int gains = 0;
    for (const int cities : {5, 9, 10, 12, 30, 100, 200, 300, 400}) {
        World world(cities, cities);
        const PricedTour tour = rebuild_ending(world.context, world.start, world.random);
        check_tour(tour.tour(), cities);
        CHECK(tour.relaxed_objective() >= world.start.relaxed_objective());
        gains += tour.relaxed_objective() > world.start.relaxed_objective();
    }
    CHECK(gains >= 4);
}
