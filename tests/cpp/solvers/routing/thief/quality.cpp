#include "quality.hpp"

using namespace ttp;

/// Runs average 128,500, with a standard deviation of 800. A population breeds routes of 90 stops.
TEST(quality_floor_of_orienteering_on_a_short_route) {
    const orienteering::Problem problem(even_map(300, 3, 0.2), 60'000);
    check_floor(problem, briefly("auto", 1000), 5, 127'000);
}

/// Runs average 1,397,000, with a standard deviation of 3,700. A route of 2,100 stops is annealed
/// in subproblems.
TEST(quality_floor_of_orienteering_on_a_long_route) {
    const orienteering::Problem problem(even_map(3500, 1, 0.8), 450'000);
    check_floor(problem, briefly("auto", 2000), 2, 1'383'000);
}
