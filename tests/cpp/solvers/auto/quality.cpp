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
