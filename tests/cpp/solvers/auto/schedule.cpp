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
        Schedule made(parameters, cities, threads, counted);
        std::vector<double> legs(cities, 10);
        if (is_uneven) legs[0] = 1e6;
        made.note_legs(legs);
        made.note_worth_spread(1);
        return made;
    }
    Scouting scouts() const { return schedule().scouts(seconds); }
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
        CHECK(schedule.first_cooling(total).amount <= total);
        if (total == 0) continue;
        for (const double share : {0.0, 0.3, 0.999}) {
            const double left = (1 - share) * total;
            const double epoch = schedule.epoch(total - left, left);
            CHECK(epoch > 0 && (epoch < left || close(epoch, left)));
            CHECK(schedule.polishing(epoch) < epoch && schedule.scouts(epoch).amount < epoch);
            CHECK(schedule.deep_coolings(3, epoch).amount <= epoch);
            CHECK(schedule.short_coolings(3, epoch).amount <= epoch);
        }
    }
}

TEST(a_long_run_finishes_an_epoch_early_for_those_who_stop_it) {
    for (const Setting& setting : settings()) {
        if (setting.seconds > 3600)
            CHECK(setting.schedule().epoch(0, setting.seconds) < setting.seconds / 10);
    }
}

TEST(a_longer_limit_does_not_prolong_the_first_cooling) {
    const Schedule schedule = Setting{30'000, 2, 0, true}.schedule();
    CHECK(schedule.first_cooling(60).count > 0);
    CHECK(fields(schedule.first_cooling(60)) == fields(schedule.first_cooling(36'000)));
}

TEST(coolings_keep_all_threads_busy_and_start_no_hotter_than_asked) {
    for (const double temperature : {1e-3, 1.2, 100.0}) {
        AutoParameters asked;
        asked.start_temperature = temperature;
        for (const Setting& setting : settings()) {
            const Schedule schedule = setting.schedule(asked);
            for (const Searches& plan :
                 {schedule.deep_coolings(1, setting.seconds),
                  schedule.deep_coolings(5, setting.seconds), schedule.short_coolings(5, 1e9),
                  schedule.polish_searches(setting.seconds)}) {
                const double most = setting.is_uneven ? AutoParameters::most_unevenness : 1;
                CHECK(plan.count > 0 && 0 < plan.hottest && plan.hottest <= most * temperature);
                CHECK(0 <= plan.coolest && plan.coolest <= plan.hottest);
                CHECK(plan.count % setting.threads == 0 ||
                      (plan.count == 1 && 2 * plan.parts > setting.threads));
            }
            CHECK(schedule.polish_searches(setting.seconds).hottest <= temperature);
            const int clones = schedule.short_coolings(5, 1e9).count;
            CHECK(5 <= clones && clones < 5 + setting.threads);
            CHECK(schedule.short_coolings(5, 0).count == 0);
        }
    }
}

TEST(a_cooling_starts_hotter_if_it_is_longer_or_the_cities_differ_more) {
    Schedule schedule = Setting{20'000, 2, 0, false}.schedule();
    const double brief = schedule.deep_coolings(1, 1).hottest;
    CHECK(brief < schedule.deep_coolings(1, 10).hottest);
    schedule.note_worth_spread(2);
    CHECK(brief < schedule.deep_coolings(1, 1).hottest);
}

TEST(an_uneven_map_gets_hotter_starts_and_keeps_the_cool_ones) {
    const Searches even = Setting{2000, 2, 0, false}.schedule().deep_coolings(4, 3);
    const Searches uneven = Setting{2000, 2, 0, true}.schedule().deep_coolings(4, 3);
    CHECK(even.hottest < uneven.hottest && even.coolest == uneven.coolest);
}

TEST(founders_are_chosen_from_scouts_that_fit_in_memory) {
    int races = 0;
    for (const Setting& setting : settings()) {
        const Scouting scouts = setting.scouts();
        races += scouts.count > 0;
        CHECK(scouts.founders <= scouts.count && (scouts.founders > 0) == (scouts.count > 0));
        // The count is rounded up to give each thread a tour.
        CHECK(scouts.count < AutoParameters::most_cities / setting.cities + setting.threads);
    }
    CHECK(races > 0);
}

TEST(more_time_never_buys_fewer_founders) {
    for (const Setting& brief : settings()) {
        Setting ample = brief;
        ample.seconds *= 4;
        CHECK(brief.scouts().founders <= ample.scouts().founders);
    }
}

TEST(more_threads_never_fall_below_the_tours_that_memory_allows) {
    const auto tours = [](int threads) {
        return Setting{100'000, threads, 1e9, false}.scouts().founders;
    };
    for (const int threads : {2, 7, 16, 64}) CHECK(0 < tours(1) && tours(1) <= tours(threads));
}

TEST(an_uneven_map_gets_more_founders_and_reorders_more_scouts) {
    const Scouting even = Setting{4000, 2, 30, false}.scouts();
    const Scouting uneven = Setting{4000, 2, 30, true}.scouts();
    CHECK(even.founders < uneven.founders && even.reordering < uneven.reordering);
}

TEST(a_share_of_zero_switches_its_step_off) {
    AutoParameters without;
    without.broad = without.refine = 0;
    for (const Setting& setting : settings()) {
        const Schedule schedule = setting.schedule(without);
        CHECK(schedule.scouts(setting.seconds).count == 0);
        CHECK(schedule.deep_coolings(1, setting.seconds).amount == setting.seconds);
    }
}

TEST(only_small_maps_get_random_founders) {
    CHECK(Setting{100, 2, 10, false}.scouts().random_founders > 0);
    const Scouting large = Setting{100'000, 2, 1e6, false}.scouts();
    CHECK(large.founders > 0 && large.random_founders == 0);
}

TEST(only_small_maps_are_polished) {
    CHECK(Setting{100, 2, 10, false}.schedule().polishing(10) > 0);
    CHECK(Setting{100'000, 2, 10, false}.schedule().polishing(10) == 0);
}

TEST(a_slow_machine_gets_the_plan_of_a_short_run) {
    const Schedule quick = Setting{2000, 2, 0, false}.schedule();
    Schedule slow = quick;
    // Two threads take ten times as long as assumed for 100 sweeps.
    const double seconds = 10 * AutoParameters::sweep_seconds_a_city * 2000 * 100 / 2;
    for (int round = 0; round < 100; ++round) slow.note_pace({1, 2}, seconds, 100);
    for (const double amount : {0.07, 0.7, 7.0, 70.0}) {
        CHECK(slow.scouts(10 * amount).founders == quick.scouts(amount).founders);
        CHECK(close(slow.deep_coolings(2, 10 * amount).hottest,
                    quick.deep_coolings(2, amount).hottest));
    }
}

TEST(a_plan_for_iterations_ignores_the_threads_and_the_clock) {
    for (const Setting& setting : settings()) {
        const Schedule one =
            Setting{setting.cities, 1, 0, setting.is_uneven}.schedule(defaults, true);
        Schedule many = setting.schedule(defaults, true);
        many.note_pace({1, 2}, setting.seconds, 1);
        CHECK(many.left(4000, 0.25) == 3000);
        CHECK(one.epoch(0, 3000) == many.epoch(0, 3000));
        CHECK(fields(one.first_cooling(3000)) == fields(many.first_cooling(3000)));
        CHECK(one.scouts(3000).count == many.scouts(3000).count);
        CHECK(fields(one.deep_coolings(1, 50)) == fields(many.deep_coolings(1, 50)));
        CHECK(fields(one.short_coolings(3, 50)) == fields(many.short_coolings(3, 50)));
        CHECK(fields(one.polish_searches(7500)) == fields(many.polish_searches(7500)));
    }
}
