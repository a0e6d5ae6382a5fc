#include "relaxation/renumbered.hpp"

#include <numeric>

#include "check.hpp"
#include "tour/construction.hpp"

namespace ttp {

TEST(a_solution_scores_the_same_in_both_numberings) {
    Random random(5);
    for (const int cities : {2, 3, 200}) {
        const Instance given = random_instance(cities, 3 * cities, random);
        const Renumbered map(given, quadrant_neighbours(given, 8, Budget()));
        const Solution solution = random_solution(given, random);
        const Tour tour = map.from_given(solution.tour);
        CHECK(evaluate(map.instance, {tour, solution.packing}).objective ==
              evaluate(given, solution).objective);
        CHECK(map.to_given(tour) == solution.tour);
    }
}

TEST(renumbered_cities_follow_the_curve_and_keep_their_neighbours) {
    Random random(6);
    const Instance given = random_instance(200, 200, random);
    const Renumbered map(given, quadrant_neighbours(given, 8, Budget()));
    Tour rising(200);
    std::iota(rising.begin(), rising.end(), 0);
    CHECK(map.to_given(rising) == space_filling_tour(given));
    for (const int city : rising) {
        CHECK(map.neighbours[city].size() == 8);
        for (const auto& [other, distance] : map.neighbours[city])
            CHECK(distance == static_cast<float>(map.instance.distance(city, other)));
    }
}

}  // namespace ttp
