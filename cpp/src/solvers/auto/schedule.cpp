#include "solvers/auto/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tour/chained.hpp"

namespace ttp {

Schedule::Schedule(const AutoParameters& parameters, int cities, int items, int threads,
                   bool by_iterations)
    : parameters_(parameters),
      cities_(cities),
      by_iterations_(by_iterations),
      sweep_(by_iterations ? 1 : sweep_seconds(parameters, cities, items)),
      workers_(by_iterations ? 1 : threads),
      batch_(by_iterations ? parameters.counted_batch : threads) {}

double Schedule::sweep_seconds(const AutoParameters& parameters, int cities, int items) {
    return parameters.sweep_seconds_a_city * cities + parameters.sweep_seconds_an_item * items;
}

void Schedule::note_legs(const std::vector<double>& legs) {
    const double sum = std::accumulate(legs.begin(), legs.end(), 0.0);
    if (sum == 0) return;
    const double squares = std::inner_product(legs.begin(), legs.end(), legs.begin(), 0.0);
    const double variation =
        std::sqrt(std::max(0.0, static_cast<double>(legs.size()) * squares / (sum * sum) - 1));
    unevenness_ = std::clamp((variation - parameters_.even_variation) /
                                 (parameters_.uneven_variation - parameters_.even_variation),
                             0.0, 1.0);
}

void Schedule::note_pace(const Searches& searches, double seconds, double sweeps) {
    if (by_iterations_ || sweeps < 1 || seconds <= 0) return;
    const int busy = std::min(workers_, searches.count * searches.parts);
    sweep_ = (sweep_ + seconds * busy / sweeps) / 2;
}

double Schedule::left(double total, double progress) const {
    const double rest = (1 - progress) * total;
    if (by_iterations_) return std::round(rest);
    return std::max(0.0, rest - parameters_.reserve * total - amount_of(1));
}

Scouting Schedule::first_scouts(double left) const {
    const double affordable = sweeps_in(left) / parameters_.scout_sweeps / batch_;
    if (affordable < 2) return {};
    if (parameters_.broad == 0) return {amount_of(parameters_.scout_sweeps), 1};  // No new tours.
    const double each = std::clamp(std::floor(parameters_.first_scouting * affordable), 1.0,
                                   1.0 * parameters_.most_first_scouts);
    return scouting(batch_ * each, 1);
}

Searches Schedule::warm_up(double left) const {
    const double amount =
        std::min(left * parameters_.warm_up_share, amount_of(parameters_.warm_up_sweeps));
    const double temperature = parameters_.warm_up_temperature;
    return {amount, 1, temperature, temperature, parts(1)};
}

double Schedule::epoch_amount(double spent, double left) const {
    const double least = std::max(spent, amount_of(parameters_.least_epoch_sweeps * batch_));
    double end = spent + left;
    while (parameters_.epoch_ratio * end - spent > least) end *= parameters_.epoch_ratio;
    const double longest = amount_of(parameters_.longest * std::pow(cities_, 1.5) * batch_);
    return (end - spent) / std::max(1.0, std::round((end - spent) / longest));
}

EpochPlan Schedule::epoch(double amount, double integrality_gap) const {
    EpochPlan plan;
    if (polishes()) {
        const PolishParameters& polish = parameters_.polish;
        const double least =
            cities_ <= polish.few_cities ? polish.least_share_of_few : polish.least_share;
        plan.polishing = amount * std::clamp(integrality_gap, least, polish.most_share);
        amount -= plan.polishing;
    }

    // Clones need sweeps in proportion to the cities; with fewer, depth pays more.
    const double plenty = std::min(1.0, sweeps_in(amount) / (parameters_.plenty * cities_));
    const double refining =
        amount * parameters_.refine * std::max(plenty, parameters_.least_refine);
    if (sweeps_in(refining) >= batch_ * parameters_.clone_sweeps)
        plan.refining = {refining, 1, parameters_.refining_heat * parameters_.start_temperature};
    const double racing =
        parameters_.race_sweeps_a_city * std::pow(parameters_.uneven_race, unevenness_) * cities_;
    if (sweeps_in(amount) >= racing) plan_race(parameters_.broad * amount, plan);
    return plan;
}

void Schedule::plan_race(double amount, EpochPlan& plan) const {
    const double founding =
        (parameters_.founding + parameters_.uneven_founding * unevenness_) * amount;
    const double scouts = 1 + (parameters_.scouts_a_founder - 1) * unevenness_;
    const double affordable =
        sweeps_in(founding) / (scouts * parameters_.scout_sweeps + parameters_.founder_sweeps +
                               parameters_.founder_sweeps_a_city * cities_);
    if (affordable < std::max(parameters_.fewest_founders, batch_)) return;
    const int founders = tours_for(affordable);
    const double hottest = parameters_.start_temperature;
    plan.scouting = scouting(founders * scouts, std::max(parameters_.even_reordering, unevenness_));
    plan.founding = {founding - std::min(plan.scouting.amount, 0.8 * founding), founders,
                     parameters_.heat_range * hottest, hottest, parts(founders)};
    plan.race = {amount - founding,
                 static_cast<int>(std::lround(std::pow(founders, parameters_.finalists))),
                 parameters_.race_heat * hottest};
}

Searches Schedule::deep(double amount) const {
    amount = std::max(0.0, amount);
    const double wanted =
        sweeps_in(amount) / (parameters_.least_depth + parameters_.depth_a_city * cities_);
    // Two searches and their recombination gain more than two threads on one. From four on, they
    // share a tour until each search has the depth that it needs.
    const bool is_single = wanted < 1 && batch_ >= parameters_.fewest_sharing && parts(1) > 1;
    const int count = is_single ? 1 : tours_for(wanted);
    // A short search has no time to recover from a hot start.
    const double hottest = std::min(
        parameters_.deep_heat * parameters_.start_temperature,
        parameters_.least_heat + parameters_.heat_a_root * std::sqrt(sweeps_in(amount) / count));
    return {amount, count, parameters_.deep_heat_range * hottest, hottest, parts(count)};
}

Searches Schedule::generation(const Evolution& evolution, int members, double left) const {
    const int count = batch_ * ((members + batch_ - 1) / batch_);
    const double amount = amount_of(count * parameters_.clone_sweeps);
    if (left < amount / 2) return {0, 0};
    return {left / std::round(left / amount),
            count,
            parameters_.heat_range * evolution.hottest,
            evolution.hottest,
            parts(count),
            parameters_.clones_reordering * unevenness_};
}

int Schedule::polish_searches(double amount) const {
    return batch_ *
           std::max(2, static_cast<int>(sweeps_in(amount) / parameters_.polish.sweeps / batch_));
}

/// More time buys more tours, and a little more depth for each.
int Schedule::tours_for(double affordable) const {
    return within_memory(
        std::min(std::pow(affordable, parameters_.breadth), 1.0 * parameters_.most_tours));
}

Scouting Schedule::scouting(double count, double reordering) const {
    const int scouts = within_memory(count);
    return {amount_of(scouts * parameters_.scout_sweeps), scouts, reordering};
}

/// In whole batches, so that no thread idles.
int Schedule::within_memory(double tours) const {
    const double most = std::ceil(parameters_.most_cities / cities_ / batch_);
    return batch_ * static_cast<int>(std::clamp(std::round(tours / batch_), 1.0, most));
}

/// No more than needed, since no segment moves across a border.
int Schedule::parts(int searches) const {
    const int for_cache = count_parts(cities_, parameters_.cached_part);
    if (searches > 1) return for_cache;
    return std::clamp(cities_ / parameters_.smallest_part, 1,
                      batch_ * ((for_cache + batch_ - 1) / batch_));
}

}  // namespace ttp
