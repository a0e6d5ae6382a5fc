#include <algorithm>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "moves/linked_tour.hpp"
#include "moves/three_opt.hpp"
#include "world.hpp"

using namespace ttp;

TEST(each_segment_move_gives_the_order_that_it_names) {
    World world(100, 5);
    const Tour& start = world.start.tour();
    const auto after = [&](const auto& move) {
        std::vector<LinkedCity> cities = link_cities(world.context, world.start);
        SegmentMover mover(world.context, world.start, cities, 0);
        return move(mover) ? unlink_cities(cities) : Tour{};
    };
    const auto turned = [](Tour tour, int first, int last) {
        std::reverse(tour.begin() + first, tour.begin() + last + 1);
        return tour;
    };
    const auto relocation = [&](int leg, bool reversed, double allowance) {
        return after([&](SegmentMover& mover) {
            return mover.relocate(start[10], start[14], start[leg], reversed, allowance);
        });
    };
    Tour moved = start;
    std::rotate(moved.begin() + 10, moved.begin() + 15, moved.end());
    CHECK(relocation(99, false, infinity) == moved);
    CHECK(relocation(99, true, infinity) == turned(moved, 95, 99));
    CHECK(relocation(12, false, infinity).empty() && relocation(9, true, infinity).empty());
    CHECK(relocation(99, false, -infinity).empty());
    CHECK(after([&](SegmentMover& mover) { return mover.reverse(0, start[6], infinity); }) ==
          turned(start, 1, 6));
    CHECK(after([&](SegmentMover& mover) {
              return mover.reverse_both(start[20], start[23], start[28], infinity);
          }) == turned(turned(start, 21, 23), 24, 28));
}

TEST(hot_three_opt_moves_keep_the_legs_and_the_ranks_true) {
    World world(150, 6);
    std::vector<LinkedCity> cities = link_cities(world.context, world.start);
    SegmentMover mover(world.context, world.start, cities, 0);
    for (int visit = 0; visit < 600; ++visit)
        try_three_opt(world.context, mover, visit % 150, world.start.mean_leg(), world.random);
    const Tour tour = unlink_cities(cities);
    check_tour(tour, 150);
    CHECK(tour != world.start.tour());
    for (int i = 1; i < 150; ++i) {
        const LinkedCity& from = cities[tour[i - 1]];
        CHECK(from.rank < cities[tour[i]].rank && cities[tour[i]].previous == tour[i - 1]);
        CHECK(from.leg == world.context.distance(tour[i - 1], tour[i]));
    }
}
