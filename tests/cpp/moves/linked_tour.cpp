#include <algorithm>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "moves/cross_exchange.hpp"
#include "moves/linked_tour.hpp"
#include "moves/splice.hpp"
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

    const auto splice = [&](bool reversed) {
        return after([&](SegmentMover& mover) {
            return mover.splice(start[10], start[14], start[11], start[99], reversed, infinity);
        });
    };
    std::rotate(moved.begin() + 95, moved.begin() + 97, moved.end());
    CHECK(splice(false) == moved && splice(true) == turned(moved, 95, 99));

    const auto exchange = [&](int other, bool reversed) {
        return after([&](SegmentMover& mover) {
            return mover.exchange(start[10], start[14], start[other], start[other + 2], reversed,
                                  infinity);
        });
    };
    const Tour crossed = turned(turned(start, 10, 52), 13, 47);
    CHECK(exchange(50, true) == crossed);
    CHECK(exchange(50, false) == turned(turned(crossed, 10, 12), 48, 52));
    CHECK(exchange(15, false).empty() && exchange(13, false).empty());
}

TEST(each_kind_of_hot_move_changes_the_tour_and_keeps_the_legs_and_the_ranks_true) {
    World world(150, 6);
    const auto heat = static_cast<float>(world.start.mean_leg());
    const auto check_moves = [&](const auto& visit) {
        std::vector<LinkedCity> cities = link_cities(world.context, world.start);
        SegmentMover mover(world.context, world.start, cities, 0);
        for (int turn = 0; turn < 600; ++turn) visit(mover, 1 + turn % 149);
        const Tour tour = unlink_cities(cities);
        check_tour(tour, 150);
        CHECK(tour != world.start.tour());
        for (int i = 1; i < 150; ++i) {
            const LinkedCity& from = cities[tour[i - 1]];
            CHECK(from.rank < cities[tour[i]].rank && cities[tour[i]].previous == tour[i - 1]);
            CHECK(from.leg == world.context.distance(tour[i - 1], tour[i]));
        }
    };
    check_moves([&](SegmentMover& mover, int city) {
        try_three_opt(world.context, mover, city, heat, world.random);
    });
    check_moves([&](SegmentMover& mover, int city) {
        Splicer(world.context, mover).try_splice(city, mover[mover[city].next].next, heat);
    });
    check_moves([&](SegmentMover& mover, int city) {
        const int other = world.context.neighbours[city][world.random.below(8)].city;
        CrossExchanger(world.context, mover)
            .try_exchange({city, world.random.coin()}, {other, world.random.coin()}, heat);
    });
}
