#include <algorithm>
#include <numeric>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "search/annealing.hpp"
#include "search/archive.hpp"
#include "search/edge_assembly.hpp"
#include "search/guided_search.hpp"
#include "search/long_range.hpp"
#include "search/population.hpp"
#include "search/replacement.hpp"
#include "search/weighted_kicks.hpp"
#include "tour/chained.hpp"
#include "tour/construction.hpp"
#include "tour/edges.hpp"

using namespace ttp;

namespace {

struct World {
    World(int cities, std::uint64_t seed)
        : random(seed), instance(random_instance(cities, 3 * cities, random, 10'000)) {}

    PricedTour short_tour() {
        Tour tour = greedy_tour(instance, neighbours, random, budget);
        chained_lin_kernighan(instance, neighbours, tour, 3, random, budget);
        return {stock, tour};
    }

    Random random;
    Instance instance;
    Budget budget{infinity, {}, 2};
    Stock stock{instance};
    Neighbours neighbours = quadrant_neighbours(instance, 8, budget);
    PricedTour start = short_tour();
    Landscape landscape{stock, neighbours, start, budget};
};

/// The frozen profile's score, city by city.
double frozen_score(const World& world, const Tour& tour) {
    const Route route(world.instance, tour);
    double score = -world.instance.rent() * route.length();
    for (int i = 0; i < route.size(); ++i)
        score +=
            world.landscape.worth.of(tour[i], world.start.price_at(route.remaining_distance[i]));
    return score;
}

}  // namespace

TEST(move_scores_match_the_frozen_profile_and_bound_the_true_gain) {
    for (const int n : {200, 1500}) {
        World world(n, n);
        const MoveScorer scorer(world.landscape, world.start);
        const double leg_rent = world.instance.rent() * world.start.mean_leg();
        // The longer tour is scored by blocks, to within one leg under the final load.
        const double tolerance = leg_rent * (n < 500 ? 0.2 : world.start.prices().slowness.back());
        const double base = frozen_score(world, world.start.tour());
        Rewiring rewiring(n);
        std::vector<Piece> pieces;
        for (int round = 0; round < 40; ++round) {
            rewiring.clear();
            const int a = world.random.below(n / 2), b = world.random.between(n / 2, n - 1);
            rewiring.add({{2 * a, 2 * b}, {2 * a + 1, 2 * b + 1}});
            CHECK(rewiring.trace() == 1);
            const double gain = scorer.best_gain(rewiring, pieces);
            const Tour tour = assemble(world.start.tour(), pieces);
            check_tour(tour, n);
            CHECK(std::abs(frozen_score(world, tour) - base - gain) < tolerance);
            CHECK(PricedTour(world.stock, tour).fitness() - world.start.fitness() <
                  gain + tolerance);
        }
    }
}

TEST(each_search_keeps_a_valid_tour_and_gains_when_cold) {
    for (const int n : {300, 4200}) {  // The larger one is split into regions.
        World world(n, 1);
        PricedTour tour(world.stock, space_filling_tour(world.instance));
        const auto gains = [&](const auto& round) {
            const double before = tour.fitness();
            round();
            check_tour(tour.tour(), n);
            return tour.fitness() > before;
        };
        CHECK(gains([&] { long_range_round(world.landscape, tour, 0, world.random); }));
        CHECK(gains([&] { annealing_round(world.landscape, tour, 0, 16, world.random); }));
        CHECK(gains([&] { weighted_kicks_round(world.landscape, tour, 0.02, world.random); }));
        CHECK(!gains([&] { annealing_round(world.landscape, tour, 5, 16, world.random); }));
    }
}

TEST(breeding_never_worsens_a_member) {
    World world(200, 2);
    std::vector<PricedTour> members(6);
    std::generate(members.begin(), members.end(), [&] { return world.short_tour(); });
    Population population(world.landscape, members);
    int changes = 0;
    for (int generation = 0; generation < 5; ++generation) {
        changes += population.breed(20, 3, world.random);
        for (std::size_t i = 0; i < members.size(); ++i) {
            check_tour(population.members()[i].tour(), 200);
            CHECK(population.members()[i].fitness() >= members[i].fitness());
        }
        members = population.members();
    }
    CHECK(changes > 0);
}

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

TEST(the_archive_chooses_the_subset_with_the_largest_hypervolume) {
    Random random(5);
    for (int round = 0; round < 20; ++round) {
        const Instance instance = random_instance(5, 12, random);
        Archive archive;
        for (int draw = 0; draw < 150; ++draw)
            archive.add(instance, random_solution(instance, random));
        const auto& entries = archive.entries();
        const int size = static_cast<int>(entries.size());
        for (int i = 1; i < size; ++i)
            CHECK(entries[i].evaluation.time > entries[i - 1].evaluation.time &&
                  entries[i].evaluation.profit > entries[i - 1].evaluation.profit);
        if (size < 5) continue;
        const auto volume = [&](const std::vector<int>& subset) {
            double sum = 0;
            for (std::size_t k = 1; k < subset.size(); ++k) {
                const Evaluation& left = entries[subset[k - 1]].evaluation;
                sum += static_cast<double>(left.profit) *
                       (entries[subset[k]].evaluation.time - left.time);
            }
            return sum;
        };
        const std::vector<int> chosen = archive.best_subset(4);
        CHECK(chosen.size() == 4 && chosen.front() == 0 && chosen.back() == size - 1);
        for (int a = 1; a < size - 1; ++a) {
            for (int b = a + 1; b < size - 1; ++b)
                CHECK(volume({0, a, b, size - 1}) <= volume(chosen) + 1e-6);
        }
    }
}
