#include <algorithm>
#include <vector>

#include "check.hpp"
#include "solvers/auto/schedule.hpp"

using namespace ttp;

namespace {

const AutoParameters defaults;

}  // namespace

TEST(an_epoch_spends_no_more_than_its_size) {
    for (const int cities : {10, 150, 1000, 7999, 100'000}) {
        for (const int threads : {1, 2, 64}) {
            for (const double seconds : {0.01, 10.0, 36'000.0}) {
                const Schedule schedule(defaults, cities, 5 * cities, threads, false);
                const double amount = schedule.epoch_amount(0, schedule.left(seconds, 0));
                const EpochPlan epoch = schedule.epoch(amount, 0.3);
                CHECK(amount < seconds);
                CHECK(epoch.founding.amount + epoch.race.amount + epoch.refining.amount +
                          epoch.polishing <=
                      amount);
                const Searches deep = schedule.deep(amount / 3);
                CHECK(deep.count % threads == 0 || (deep.count == 1 && deep.parts > 1));
                CHECK(0 < deep.coolest && deep.coolest <= deep.hottest &&
                      deep.hottest <= defaults.start_temperature);
            }
        }
    }
}

TEST(phases_join_as_the_budget_grows) {
    const Schedule schedule(defaults, 2000, 2000, 2, false);
    const EpochPlan brief = schedule.epoch(0.1, 0);
    const EpochPlan ample = schedule.epoch(60, 0);
    CHECK(brief.founding.count == 0 && brief.refining.amount == 0 && ample.refining.amount > 0);
    CHECK(1 < ample.race.survivors && ample.race.survivors < ample.founding.count);
    CHECK(schedule.deep(0.2).hottest < schedule.deep(20).hottest);
    CHECK(schedule.generation(ample.race, 5, 0.01).count == 0);
    CHECK(schedule.generation(ample.race, 5, 10).count == 6);
}

TEST(more_time_and_more_threads_buy_more_tours) {
    const auto founders = [](int threads, double seconds) {
        return Schedule(defaults, 30'000, 30'000, threads, false).epoch(seconds, 0).founding.count;
    };
    CHECK(0 < founders(2, 1000) && founders(2, 1000) < founders(2, 4000));
    CHECK(founders(2, 1000) < founders(16, 1000) && founders(2, 1e6) == 100);
}

TEST(more_threads_never_fall_below_the_tours_that_memory_allows) {
    for (const int threads : {2, 16, 64}) {
        const EpochPlan epoch = Schedule(defaults, 33'810, 33'809, threads, false).epoch(1e6, 0);
        CHECK(epoch.founding.count >= 89 && epoch.scouting.count < 89 + threads);
    }
}

TEST(an_uneven_map_races_sooner_and_with_more_scouts) {
    std::vector<double> legs(4000, 10);
    Schedule even(defaults, 4000, 4000, 2, false);
    Schedule uneven = even;
    even.note_legs(legs);
    std::fill_n(legs.begin(), 10, 1000);
    uneven.note_legs(legs);
    CHECK(even.epoch(5, 0).founding.count == 0 && uneven.epoch(5, 0).founding.count > 0);
    CHECK(even.epoch(60, 0).scouting.count == even.epoch(60, 0).founding.count);
    CHECK(uneven.epoch(60, 0).scouting.count == 3 * uneven.epoch(60, 0).founding.count);
    CHECK(even.first_scouts(0.05).count == 0 && even.first_scouts(600).count == 8);
}

TEST(an_epoch_ends_before_a_tenth_and_a_quarter_of_the_time) {
    const Schedule schedule(defaults, 5000, 5000, 2, false);
    std::vector<double> ends = {0};
    while (ends.back() < 99.9)
        ends.push_back(ends.back() + schedule.epoch_amount(ends.back(), 100 - ends.back()));
    CHECK(ends.size() == 5 && close(ends[2], 4.84) && close(ends[3], 22) && close(ends[4], 100));
}

TEST(a_slow_machine_gets_the_plan_of_a_short_run) {
    Schedule schedule(defaults, 2000, 2000, 2, false);
    const int planned = schedule.epoch(6, 0).founding.count;
    const double assumed = Schedule::sweep_seconds(defaults, 2000, 2000);
    for (int round = 0; round < 30; ++round) schedule.note_pace({1, 2}, 10 * assumed * 50, 100);
    CHECK(planned > 0 && schedule.epoch(6, 0).founding.count == 0);
    CHECK(schedule.epoch(60, 0).founding.count == planned);
}

TEST(only_small_maps_are_polished_and_many_threads_share_a_large_one) {
    const Schedule small(defaults, 100, 100, 2, false);
    CHECK(close(small.epoch(10, 0).polishing, 3) && close(small.epoch(10, 5).polishing, 7));
    const Schedule large(defaults, 33'810, 338'090, 16, false);
    CHECK(large.epoch(10, 5).polishing == 0);
    CHECK(large.deep(10).count == 1 && large.deep(10).parts == 16);
    CHECK(large.deep(3600).count >= 16);
}

TEST(a_plan_for_iterations_ignores_the_threads_and_the_clock) {
    const Schedule one(defaults, 2500, 2500, 1, true);
    Schedule many(defaults, 2500, 2500, 64, true);
    many.note_pace({1, 2}, 100, 1);
    CHECK(one.left(4000, 0.25) == 3000);
    CHECK(one.epoch(3000, 0).founding.count == many.epoch(3000, 0).founding.count);
    CHECK(one.warm_up(750).parts == many.warm_up(750).parts);
    CHECK(one.deep(50).count == many.deep(50).count);
    CHECK(one.polish_searches(7500) == many.polish_searches(7500));
}
