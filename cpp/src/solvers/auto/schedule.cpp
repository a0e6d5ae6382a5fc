#include "solvers/auto/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ttp {

// A plan for iterations must not depend on the threads, so it is always made for two.
Schedule::Schedule(const AutoParameters& parameters, int cities, int threads, bool by_iterations)
    : parameters_(parameters),
      cities_(cities),
      by_iterations_(by_iterations),
      sweep_(by_iterations ? 1 : AutoParameters::sweep_seconds_a_city * cities),
      workers_(by_iterations ? 1 : threads),
      batch_(by_iterations ? 2 : threads) {}

void Schedule::note_legs(const std::vector<double>& legs) {
    const double sum = std::accumulate(legs.begin(), legs.end(), 0.0);
    if (sum == 0) return;
    const double squares = std::inner_product(legs.begin(), legs.end(), legs.begin(), 0.0);
    variation_ =
        std::sqrt(std::max(0.0, static_cast<double>(legs.size()) * squares / (sum * sum) - 1));
}

void Schedule::note_pace(const Searches& coolings, double seconds, double sweeps) {
    if (by_iterations_ || sweeps < 1 || seconds <= 0) return;
    const int busy = std::min(workers_, coolings.count * coolings.parts);
    sweep_ = (sweep_ + seconds * busy / sweeps) / 2;
}

/// A plan for time keeps back one sweep of one thread, for the last recombination and packing.
double Schedule::left(double total, double progress) const {
    const double rest = (1 - progress) * total;
    return by_iterations_ ? std::round(rest) : std::max(0.0, rest - sweep_);
}

Scouting Schedule::first_scouts(double left) const {
    if (!affords_scouts(left)) return {};
    if (parameters_.broad == 0) return {amount_of(AutoParameters::short_sweeps), 1, 1};
    return scouting(sweeps_in(left), batch_, 1, 1);
}

double Schedule::epoch(double spent, double left) const {
    const double least = amount_of(AutoParameters::short_sweeps * batch_);
    double end = spent + left;
    while (AutoParameters::epoch_ratio * end - spent > least) end *= AutoParameters::epoch_ratio;
    return end - spent;
}

double Schedule::polishing(double epoch) const {
    return epoch * AutoParameters::polishing *
           std::max(0.0, 1 - cities_ / AutoParameters::most_polished);
}

/// More time buys more founders, and a longer cooling for each. On an uneven map, of clusters or
/// rows, the order of those groups matters most. So it gets more founders, more scouts for each,
/// and more of them reordered. On an even map, reordering would lead all scouts to one order.
Scouting Schedule::scouts(double epoch) const {
    const double sweeps = sweeps_in(epoch) * unevenness();
    const double cost = sweeps_for(AutoParameters::founder_sweeps_a_city);
    const double wanted = std::pow(parameters_.broad * sweeps / cost, AutoParameters::breadth);
    if (wanted < 2 || !affords_scouts(epoch)) return {};
    const int founders = in_batches(wanted);
    return scouting(sweeps, founders, founders, variation_);
}

/// A single founder has all threads work on its parts, if the map is large enough for that.
Searches Schedule::deep_coolings(int founders, double left) const {
    double amount = (1 - parameters_.refine) * left;
    if (short_coolings(1, left - amount).count == 0) amount = left;
    const int parts = std::clamp(cities_ / AutoParameters::smallest_part, 1, batch_);
    if (founders == 1 && 2 * parts > batch_) return coolings(amount, 1, parts);
    return coolings(amount, whole_batches(founders), 1);
}

Searches Schedule::short_coolings(int members, double left) const {
    const int count = whole_batches(members);
    const double generations = std::round(left / amount_of(count * AutoParameters::short_sweeps));
    return generations < 1 ? Searches{0, 0} : coolings(left / generations, count, 1);
}

/// One search starts from the record, so each thread gets two.
Searches Schedule::polish_searches(double amount) const {
    return {amount, 2 * batch_, 0, parameters_.start_temperature};
}

/// Where cities are alike, heat only destroys a short tour. And a short cooling of a large tour has
/// no time to recover from a hot start. An uneven map may need more heat, because its groups change
/// their order only by long legs. That does not hold for every such map, so cool starts remain.
Searches Schedule::coolings(double amount, int count, int parts) const {
    const double variety = std::min(1.0, worth_spread_ / AutoParameters::hottest_spread);
    const double depth = std::min(
        1.0, sweeps_in(amount) / count / sweeps_for(AutoParameters::hottest_sweeps_a_city));
    const auto affordable = [&](double temperature) {
        const double end = std::min(temperature, AutoParameters::final_temperature);
        return end + (temperature - end) * std::cbrt(variety * depth);
    };
    const double coolest = AutoParameters::heat_range * affordable(parameters_.start_temperature);
    const double hottest = affordable(parameters_.start_temperature * unevenness());
    // A tour that is cooled in parts has no rival, with which another heat could be compared.
    return {amount, count, parts > 1 ? hottest : coolest, hottest, parts};
}

/// Spends a share of `sweeps` on scouts, but makes at least `fewest`.
Scouting Schedule::scouting(double sweeps, int fewest, int founders, double reordering) const {
    const double affordable = AutoParameters::scouting * sweeps / AutoParameters::short_sweeps;
    const int scouts =
        in_batches(std::clamp(affordable, 1.0 * fewest, AutoParameters::most_scouts * fewest));
    return {amount_of(scouts * AutoParameters::short_sweeps), scouts, founders, reordering};
}

/// Returns 1 for an even map, and more for one of clusters or rows.
double Schedule::unevenness() const {
    return std::clamp(variation_ / AutoParameters::even_variation, 1.0,
                      AutoParameters::most_scouts);
}

/// However small the map, a deep cooling is twice as long as a short one.
double Schedule::sweeps_for(double sweeps_a_city) const {
    return 2 * AutoParameters::short_sweeps + sweeps_a_city * cities_;
}

/// Rounds a number of tours to whole batches, and to what fits in memory.
int Schedule::in_batches(double tours) const {
    const double most = std::ceil(AutoParameters::most_cities / cities_ / batch_);
    return batch_ * static_cast<int>(std::clamp(std::round(tours / batch_), 1.0, most));
}

}  // namespace ttp
