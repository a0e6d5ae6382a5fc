#include <utility>

#include "quality.hpp"

using namespace ttp;

namespace {

Instance rented(InstanceData data, double rent) {
    data.rent = rent;
    return Instance(std::move(data));
}

}  // namespace

/// Runs average 574,300, with a standard deviation of 2,500. Long-range moves matter most here.
TEST(quality_floor_of_auto_on_a_large_map) {
    check_floor(rented(even_map(3000, 1, 0.6), 1), briefly("auto", 20), 8, 570'700);
}

/// Runs average 572,500, with a standard deviation of 2,400. Lin-Kernighan has not prepared the
/// tour, so the annealing has to shorten it.
TEST(quality_floor_of_auto_from_a_rough_tour) {
    Options options = briefly("auto", 20);
    options.tour = "nearest";
    check_floor(rented(even_map(3000, 1, 0.6), 1), options, 9, 569'300);
}

/// Runs average 4,641, with a standard deviation of 5. Few items fit, so polish matters most.
TEST(quality_floor_of_auto_with_a_small_knapsack) {
    check_floor(rented(even_map(70, 1, 0.05), 0.05), briefly("auto", 300), 6, 4620);
}

/// Each profit is the weight plus 200, so many packings nearly tie. The optimal one is the best on
/// no tour near the relaxation's, and is 2% better than what changes of the tour alone reach.
TEST(auto_finds_an_optimum_that_needs_another_tour_and_other_items_at_once) {
    InstanceData data;
    data.cities = {{26, 9},  {26, 3},  {57, 10}, {57, 2},  {19, 7},
                   {54, 49}, {50, 53}, {34, 1},  {15, 28}, {16, 12}};
    int city = 0;
    for (const int weight : {918, 563, 274, 774, 690, 510, 353, 806, 777})
        data.items.push_back({weight + 200, weight, ++city});
    data.capacity = 3090;
    const Instance instance = rented(std::move(data), 6);

    const double optimum = solve(instance, briefly("exact", 1'000'000)).evaluation.objective;
    CHECK(close(optimum, 2419.6922212));
    check_floor(instance, briefly("auto", 3000), 4, optimum - 1e-6);
}
