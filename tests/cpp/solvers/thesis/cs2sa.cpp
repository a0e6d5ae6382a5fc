#include "solvers/thesis/cs2sa.hpp"

#include "check.hpp"

using namespace ttp;

TEST(annealing_accepts_a_loss_with_the_chance_of_metropolis) {
    InstanceData data;
    data.cities = {{0, 0}};
    data.items = {{100, 1, 0}, {100, 9, 0}};
    data.capacity = 5;
    const Instance instance(data);
    LoadedTour tour(instance, {{0}, {1, 0}});
    Random random(1);
    for (const double temperature : {1.0, 50.0, 100.0, 1000.0}) {
        int dropped = 0;
        for (int trial = 0; trial < 10'000; ++trial) {
            CHECK(!anneal_flip(tour, 1, temperature, random));  // It does not fit.
            if (!anneal_flip(tour, 0, temperature, random)) continue;
            ++dropped;
            CHECK(tour.objective() == 0 && anneal_flip(tour, 0, temperature, random));
        }
        CHECK(std::abs(dropped / 10'000.0 - std::exp(-100 / temperature)) < 0.015);
    }
}
