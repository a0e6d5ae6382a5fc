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

Searches Schedule::first_cooling(double left) const {
    const double amount = amount_of(AutoParameters::short_sweeps);
    return amount < AutoParameters::scouting * left ? coolings_of(1, amount) : Searches{0, 0};
}

double Schedule::epoch(double spent, double left) const {
    const double least = amount_of(AutoParameters::short_sweeps * batch_);
    double end = spent + left;
    while (AutoParameters::epoch_ratio * end - spent > least) end *= AutoParameters::epoch_ratio;
    return end - spent;
}

double Schedule::polishing(double epoch) const {
    return epoch * AutoParameters::polishing * smallness();
}

/// More time buys more founders, and a longer cooling for each. On an uneven map, of clusters or
/// rows, the order of those groups matters most. So it gets more founders, more scouts for each,
/// and more of them reordered. On an even map, reordering would lead all scouts to one order.
///
/// On a small map short tours are so alike that they would all cool to the same few results. So it
/// gets more founders, and some are random tours, which its deep coolings have time to put in
/// order.
Scouting Schedule::scouts(double epoch) const {
    const double sweeps = sweeps_in(epoch) * unevenness();
    const double cost = sweeps_for(AutoParameters::founder_sweeps_a_city);
    const double wanted = std::pow(parameters_.broad * sweeps / cost, AutoParameters::breadth);
    if (wanted < 2 || !affords_scouts(epoch)) return {};
    // The best tour so far is a founder too.
    const int newcomers = in_batches((1 + smallness()) * wanted) - 1;
    const auto random_founders = static_cast<int>(smallness() * newcomers);
    const int founders = newcomers - random_founders;

    const double fewest = whole_batches(founders);
    const double affordable = AutoParameters::scouting * sweeps / AutoParameters::short_sweeps;
    const int count =
        in_batches(std::clamp(affordable, fewest, AutoParameters::most_scouts * fewest));
    return {amount_of(count * AutoParameters::short_sweeps), count, founders, variation_,
            random_founders};
}

Searches Schedule::deep_coolings(int founders, double left) const {
    // Recombination pays more on a small map, so there the short coolings take their share twice.
    double amount = std::pow(1 - parameters_.refine, 1 + smallness()) * left;
    if (short_coolings(1, left - amount).count == 0) amount = left;
    return coolings_of(founders, amount);
}

/// A single member has all threads work on its parts, if the map is large enough for that.
Searches Schedule::coolings_of(int members, double amount) const {
    const int parts = std::clamp(cities_ / AutoParameters::smallest_part, 1, batch_);
    if (members == 1 && 2 * parts > batch_) return coolings(amount, 1, parts);
    return coolings(amount, whole_batches(members), 1);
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

/// Returns 1 for an even map, and more for one of clusters or rows.
double Schedule::unevenness() const {
    return std::clamp(variation_ / AutoParameters::even_variation, 1.0,
                      AutoParameters::most_unevenness);
}

/// Falls from 1 for the smallest maps to 0.
double Schedule::smallness() const {
    return std::max(0.0, 1 - cities_ / AutoParameters::small_map);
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
