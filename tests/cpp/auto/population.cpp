#include <algorithm>

#include "auto/population.hpp"
#include "check.hpp"
#include "model/feasibility.hpp"
#include "world.hpp"

using namespace ttp;

TEST(breeding_never_worsens_a_member) {
    World world(200, 2);
    std::vector<PricedTour> members(6);
    std::generate(members.begin(), members.end(), [&] { return world.short_tour(); });
    Population population(world.context, members);
    int changes = 0;
    for (int generation = 0; generation < 5; ++generation) {
        changes += population.breed(20, 3, world.random);
        for (std::size_t i = 0; i < members.size(); ++i) {
            check_tour(population.members()[i].tour(), 200);
            CHECK(population.members()[i].relaxed_objective() >= members[i].relaxed_objective());
        }
        members = population.members();
    }
    CHECK(changes > 0);
}
