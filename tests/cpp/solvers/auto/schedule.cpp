// These tests hold for any tuning of AutoParameters. quality.cpp tells whether a tuning is good.

#include <algorithm>
#include <tuple>
#include <vector>

#include "check.hpp"
#include "solvers/auto/schedule.hpp"

using namespace ttp;

namespace {

const AutoParameters defaults;

/// What a schedule that plans by time depends on.
struct Setting {
    int cities;
    int threads;
    double seconds;
    bool is_uneven;

    Schedule schedule(const AutoParameters& parameters = defaults, bool counted = false) const {
        Schedule made(parameters, cities, 5 * cities, threads, counted);
        std::vector<double> legs(cities, 10);
        if (is_uneven) legs[0] = 1e6;
        made.note_legs(legs);
        return made;
    }
    EpochPlan epoch() const { return schedule().epoch(seconds, 0.3); }
};

std::vector<Setting> settings() {
    std::vector<Setting> all;
    for (const int cities : {10, 150, 1000, 7999, 100'000}) {
        for (const int threads : {1, 2, 3, 64}) {
            for (const double seconds : {0.01, 1.0, 60.0, 36'000.0}) {
                all.push_back({cities, threads, seconds, false});
                all.push_back({cities, threads, seconds, true});
            }
        }
    }
    return all;
}

auto fields(const Searches& plan) {
    return std::tuple(plan.amount, plan.count, plan.coolest, plan.hottest, plan.parts);
}

}  // namespace

TEST(each_step_of_a_plan_fits_into_what_is_left) {
    for (const Setting& setting : settings()) {
        const Schedule schedule = setting.schedule();
        const double total = schedule.left(setting.seconds, 0);
        CHECK(0 <= total && total < setting.seconds && schedule.left(setting.seconds, 1) == 0);
        CHECK(schedule.first_scouts(total).amount <= total);
        CHECK(schedule.warm_up(total).amount <= total);
        if (total == 0) continue;
        for (const double share : {0.0, 0.3, 0.999}) {
            const double left = (1 - share) * total;
            const double amount = schedule.epoch_amount(total - left, left);
            CHECK(amount > 0 && (amount < left || close(amount, left)));
        }
    }
}

TEST(a_long_run_finishes_an_epoch_early_for_those_who_stop_it) {
    for (const Setting& setting : settings()) {
        if (setting.seconds > 3600)
            CHECK(setting.schedule().epoch_amount(0, setting.seconds) < setting.seconds / 2);
    }
}

TEST(the_phases_of_an_epoch_spend_no_more_than_its_amount) {
    for (const Setting& setting : settings()) {
        const EpochPlan epoch = setting.epoch();
        double sum = 0;
        for (const double amount :
             {epoch.founding.amount, epoch.race.amount, epoch.refining.amount, epoch.polishing}) {
            CHECK(amount >= 0);
            sum += amount;
        }
        CHECK(sum <= setting.seconds);
        CHECK(setting.schedule().generation(epoch.race, 5, sum).amount <= sum);
    }
}

TEST(searches_keep_all_threads_busy_and_start_no_hotter_than_asked) {
    for (const Setting& setting : settings()) {
        const Schedule schedule = setting.schedule();
        const EpochPlan epoch = setting.epoch();
        const Searches deep = schedule.deep(setting.seconds);
        CHECK(deep.count > 0 && schedule.polish_searches(setting.seconds) % setting.threads == 0);
        for (const Searches& plan : {deep, epoch.founding}) {
            if (plan.count == 0) continue;
            CHECK(plan.count % setting.threads == 0 || (plan.count == 1 && plan.parts > 1));
            CHECK(0 < plan.coolest && plan.coolest <= plan.hottest);
            CHECK(plan.hottest <= defaults.start_temperature);
        }
        const int clones = schedule.generation(epoch.race, 5, 1e9).count;
        CHECK(clones % setting.threads == 0 && 5 <= clones && clones < 5 + setting.threads);
        CHECK(schedule.generation(epoch.race, 5, 0).count == 0);
    }
}

TEST(a_race_narrows_down_and_its_tours_fit_in_memory) {
    int races = 0;
    for (const Setting& setting : settings()) {
        const EpochPlan epoch = setting.epoch();
        if (epoch.founding.count == 0) continue;
        ++races;
        CHECK(1 <= epoch.race.survivors && epoch.race.survivors <= epoch.founding.count);
        CHECK(epoch.founding.count <= epoch.scouting.count);
        // The count is rounded up to give each thread a tour.
        CHECK(epoch.scouting.count < defaults.most_cities / setting.cities + setting.threads);
    }
    CHECK(races > 0);
}

TEST(more_time_never_buys_less) {
    for (const Setting& brief : settings()) {
        Setting ample = brief;
        ample.seconds *= 4;
        CHECK(brief.epoch().founding.count <= ample.epoch().founding.count);
        CHECK(brief.epoch().refining.amount <= ample.epoch().refining.amount);
        CHECK(brief.schedule().deep(brief.seconds).count <=
              ample.schedule().deep(ample.seconds).count);
    }
}

TEST(more_threads_never_fall_below_the_tours_that_memory_allows) {
    const auto tours = [](int threads) {
        return Setting{100'000, threads, 1e9, false}.epoch().founding.count;
    };
    for (const int threads : {2, 7, 16, 64}) CHECK(0 < tours(1) && tours(1) <= tours(threads));
}

TEST(an_uneven_map_races_sooner_and_with_more_scouts) {
    const auto first_race = [](bool is_uneven) {
        Setting setting{4000, 2, 1e-3, is_uneven};
        while (setting.seconds < 1e9 && setting.epoch().founding.count == 0) setting.seconds *= 1.1;
        return setting;
    };
    const Setting even = first_race(false);
    const Setting uneven = first_race(true);
    CHECK(uneven.seconds < even.seconds);
    CHECK(uneven.epoch().scouting.count * even.epoch().founding.count >
          even.epoch().scouting.count * uneven.epoch().founding.count);
}

TEST(a_share_of_zero_switches_its_phase_off) {
    AutoParameters without;
    without.broad = without.refine = 0;
    for (const Setting& setting : settings()) {
        const Schedule schedule = setting.schedule(without);
        const EpochPlan epoch = schedule.epoch(setting.seconds, 0);
        CHECK(epoch.scouting.count == 0 && epoch.race.amount == 0 && epoch.refining.amount == 0);
        CHECK(schedule.first_scouts(setting.seconds).count <= 1);  // That one is the first tour.
    }
}

TEST(only_small_maps_are_polished_and_more_so_when_whole_items_lose_more) {
    const int most = defaults.polish.most_cities;
    const Schedule small = Setting{most, 2, 10, false}.schedule();
    CHECK(small.epoch(10, 0).polishing < small.epoch(10, 5).polishing);
    CHECK(Setting{most + 1, 2, 10, false}.schedule().epoch(10, 5).polishing == 0);
}

TEST(a_slow_machine_gets_the_plan_of_a_short_run) {
    const Schedule quick = Setting{2000, 2, 0, false}.schedule();
    Schedule slow = quick;
    // Two threads take ten times as long as assumed for 100 sweeps.
    const double seconds = 10 * Schedule::sweep_seconds(defaults, 2000, 10'000) * 100 / 2;
    for (int round = 0; round < 100; ++round) slow.note_pace({1, 2}, seconds, 100);
    for (const double amount : {0.7, 7.0, 70.0}) {
        CHECK(slow.epoch(10 * amount, 0).founding.count == quick.epoch(amount, 0).founding.count);
        CHECK(slow.deep(10 * amount).count == quick.deep(amount).count);
        CHECK(close(slow.deep(10 * amount).hottest, quick.deep(amount).hottest));
    }
}

TEST(a_plan_for_iterations_ignores_the_threads_and_the_clock) {
    for (const Setting& setting : settings()) {
        const Schedule one =
            Setting{setting.cities, 1, 0, setting.is_uneven}.schedule(defaults, true);
        Schedule many = setting.schedule(defaults, true);
        many.note_pace({1, 2}, setting.seconds, 1);
        CHECK(many.left(4000, 0.25) == 3000);
        CHECK(one.epoch_amount(0, 3000) == many.epoch_amount(0, 3000));
        CHECK(one.first_scouts(3000).count == many.first_scouts(3000).count);
        CHECK(fields(one.warm_up(750)) == fields(many.warm_up(750)));
        CHECK(fields(one.epoch(3000, 0).founding) == fields(many.epoch(3000, 0).founding));
        CHECK(fields(one.deep(50)) == fields(many.deep(50)));
        CHECK(one.polish_searches(7500) == many.polish_searches(7500));
    }
}
