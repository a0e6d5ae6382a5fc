#include "relaxation/outline.hpp"

#include "check.hpp"
#include "model/feasibility.hpp"
#include "tour/corners.hpp"
#include "world.hpp"

using namespace ttp;

TEST(an_outline_follows_the_relaxed_objective_through_many_changes) {
    for (const std::uint64_t seed : {1, 2, 3}) {
        World world(800, seed);
        const PricedTour& start = world.start;
        Outline outline(world.context, start, corner_legs(world.instance, start.tour(), 200, 15));
        CHECK(outline.expand(outline.order()) == start.tour());

        const double rent = world.instance.rent() * start.route().length();
        for (int change = 0; change < 60; ++change) {
            const int size = change % 10 == 0 ? 150 : 3;
            const int first = world.random.between(1, outline.size() - size);
            std::vector<int> entries(size);
            for (int i = 0; i < size; ++i) entries[i] = outline.order()[first + size - 1 - i] ^ 1;
            CHECK(!outline.change(first, entries, -10 * rent));
            CHECK(outline.change(first, entries, infinity));

            const PricedTour tour(world.by_city, outline.expand(outline.order()));
            check_tour(tour.tour(), 800);
            CHECK(std::abs(outline.objective() - tour.relaxed_objective()) < 0.01 * rent);
            CHECK(close(outline.length(0, outline.size()), tour.route().length(), 1e-5));
        }
        const PricedTour last(world.by_city, outline.expand(outline.order()));
        CHECK(start.relaxed_objective() - last.relaxed_objective() > 0.1 * rent);
    }
}
