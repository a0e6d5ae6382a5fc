#include <cmath>

#include "auto/schedule.hpp"
#include "check.hpp"

using namespace ttp;

namespace {

const AutoParameters defaults;

}  // namespace

TEST(an_epoch_spends_no_more_than_its_size) {
    for (const int cities : {10, 150, 1000, 7999, 100'000}) {
        for (const int threads : {1, 2, 64}) {
            for (const double seconds : {0.01, 10.0, 36'000.0}) {
                const Schedule schedule(defaults, cities, 5 * cities, threads, false);
                const double size = schedule.epoch_size(schedule.left(seconds, 0), false);
                const EpochPlan epoch = schedule.epoch(size, 0.3);
                const double broad = epoch.broad ? epoch.broad->size + epoch.broad_breeding : 0;
                CHECK(size < seconds && broad + epoch.refining + epoch.polishing <= size);
                const Searches deep = schedule.deep(epoch, size / 3);
                CHECK(deep.is_single || deep.count % threads == 0);
                CHECK(0 < deep.coolest && deep.coolest <= deep.hottest &&
                      deep.hottest <= defaults.start_temperature);
            }
        }
    }
}

TEST(phases_join_as_the_budget_grows) {
    const Schedule schedule(defaults, 2000, 2000, 2, false);
    const EpochPlan brief = schedule.epoch(0.5, 0);
    const EpochPlan ample = schedule.epoch(60, 0);
    CHECK(!brief.broad && brief.refining == 0 && ample.broad && ample.refining > 0);
    CHECK(schedule.deep(brief, 0.5).hottest < schedule.deep(ample, 20).hottest);
    CHECK(!schedule.refinement(0.01, 1) && schedule.refinement(20, 4)->clones.count == 100);
    CHECK(schedule.epoch_size(60, true) == 5 && schedule.epoch_size(55, false) == 55);
}

TEST(only_small_maps_are_polished_and_large_ones_share_one_search) {
    const Schedule small(defaults, 100, 100, 2, false);
    CHECK(close(small.epoch(10, 0).polishing, 2) && close(small.epoch(10, 5).polishing, 7));
    const Schedule large(defaults, 33'810, 338'090, 2, false);
    CHECK(large.epoch(10, 5).polishing == 0 && large.first_tours() == 1);
    CHECK(large.deep(large.epoch(60, 0), 60).is_single);
    CHECK(!large.deep(large.epoch(36'000, 0), 36'000).is_single);
}

TEST(a_plan_for_iterations_ignores_the_threads) {
    const Schedule one(defaults, 500, 500, 1, true);
    const Schedule many(defaults, 500, 500, 64, true);
    CHECK(one.left(1000, 0.25) == 750 && one.first_tours() == many.first_tours());
    CHECK(one.epoch(750, 0).broad->count == many.epoch(750, 0).broad->count);
    CHECK(one.warm_up(750).count == many.warm_up(750).count);
    CHECK(one.polish_searches(750) == many.polish_searches(750));
}
