#include <algorithm>

#include "check.hpp"
#include "solvers/thesis/replacement.hpp"
#include "tour/construction.hpp"
#include "tour/edges.hpp"

using namespace ttp;

TEST(replacement_keeps_the_best_and_obeys_the_distance_when_it_can) {
    Random random(3);
    for (int round = 0; round < 50; ++round) {
        std::vector<Individual> candidates(12);
        for (Individual& one : candidates) one = {{random_tour(7, random), {}}, random.uniform()};
        const int distance = random.between(0, 7);
        const auto chosen = select_diverse(candidates, 6, distance, true, random, Budget());
        CHECK(chosen.size() == 6);
        for (std::size_t k = 0; k < chosen.size(); ++k) {
            const auto nearest = [&](const Individual& one) {
                int least = distance;
                for (std::size_t i = 0; i < k; ++i)
                    least = std::min(least, edge_distance(successors_of(one.solution.tour),
                                                          successors_of(chosen[i].solution.tour)));
                return least;
            };
            candidates.erase(std::find_if(
                candidates.begin(), candidates.end(),
                [&](const Individual& one) { return one.objective == chosen[k].objective; }));
            for (const Individual& other : candidates) {
                CHECK(nearest(other) <= nearest(chosen[k]));
                CHECK(nearest(other) < distance || other.objective < chosen[k].objective);
            }
        }
    }
}

TEST(intensification_times_grow_and_sum_to_the_budget) {
    for (const int generations : {1, 2, 200}) {
        for (const double least : {0.0, 3.0, 1e9}) {
            double sum = 0;
            for (int generation = 1; generation <= generations; ++generation)
                sum += 50 * intensification_time(generation, generations, 50, least, 1e5);
            CHECK(close(sum, 1e5));
        }
    }
    CHECK(intensification_time(1, 200, 50, 3, 1e5) == 3 &&
          close(intensification_time(200, 200, 50, 3, 1e5), 17));
}

TEST(diversity_is_the_mean_over_all_pairs) {
    const std::vector<Individual> population = {
        {{{0, 1, 2, 3}, {1, 0, 0}}}, {{{0, 1, 2, 3}, {1, 1, 0}}}, {{{0, 1, 3, 2}, {0, 1, 1}}}};
    CHECK(tour_diversity(population) == (0 + 3 + 3) / 3.0);
    CHECK(packing_diversity(population) == (1 + 3 + 2) / 3.0);
}

TEST(a_tournament_never_draws_the_barred_member) {
    Random random(5);
    const std::vector<Individual> population = {{{}, 1}, {{}, 3}, {{}, 2}};
    CHECK(tournament(population, 100, random).objective == 3);
    CHECK(tournament(population, 100, random, &population[1]).objective == 2);
}
