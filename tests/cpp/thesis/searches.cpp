#include <algorithm>

#include "check.hpp"
#include "thesis/guided_search.hpp"
#include "thesis/replacement.hpp"
#include "tour/construction.hpp"
#include "tour/edges.hpp"

using namespace ttp;

TEST(replacement_keeps_the_best_and_obeys_the_distance_when_it_can) {
    Random random(3);
    for (int round = 0; round < 50; ++round) {
        std::vector<Individual> candidates(12);
        for (Individual& one : candidates) one = {{random_tour(7, random), {}}, random.uniform()};
        const int distance = random.between(0, 7);
        const auto chosen = select_diverse(candidates, 6, distance, Budget());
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

TEST(penalties_never_enter_the_objective_and_never_reward) {
    Random random(4);
    for (const double factor : {0.1, 100.0}) {  // The second makes every objective negative.
        InstanceData data = random_instance(25, 50, random).data();
        data.rent *= factor;
        const Instance instance(data);
        GuidedSearch search(instance, CoSolver(instance, TwoOpt(instance)),
                            random_solution(instance, random), 0.5);
        CHECK(search.penalties().weight > 0);
        for (int step = 0; step < 60; ++step) {
            search.step(random, Budget());
            CHECK(close(search.best_objective(), evaluate(instance, search.best()).objective));
        }
        int penalties = 0;
        for (int pair = 0; pair < 25 * 25; ++pair)
            penalties += search.penalties().counts(pair % 25, pair / 25);
        CHECK(penalties == 60);
    }
}
