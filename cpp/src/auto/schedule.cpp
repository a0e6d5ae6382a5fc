#include "auto/schedule.hpp"

#include <algorithm>
#include <cmath>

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

double Schedule::left(double size, double progress) const {
    const double rest = (1 - progress) * size;
    if (by_iterations_) return std::round(rest);
    return std::max(0.0, rest - parameters_.reserve * size - size_of(1));
}

Searches Schedule::warm_up(double left) const {
    const double size =
        std::min(left * parameters_.warm_up_share, size_of(parameters_.warm_up_sweeps));
    return deep_searches(size, parameters_.warm_up_temperature, 0);
}

double Schedule::epoch_size(double left, bool is_first) const {
    // Beyond this size, a second epoch finds more than a longer first one.
    const double longest = size_of(parameters_.longest * std::sqrt(cities_));
    const double small = std::min(left, longest) / parameters_.small_epoch_ratio;
    if (is_first && small > size_of(parameters_.least_epoch_sweeps)) return small;
    return left / std::max(1.0, std::round(left / longest));
}

EpochPlan Schedule::epoch(double size, double integrality_gap) const {
    EpochPlan plan;
    plan.sweeps = sweeps_in(size);
    if (polishes()) {
        const PolishParameters& polish = parameters_.polish;
        const double least =
            cities_ <= polish.few_cities ? polish.least_share_of_few : polish.least_share;
        plan.polishing = size * std::clamp(integrality_gap, least, polish.most_share);
        size -= plan.polishing;
    }

    // Populations need sweeps in proportion to the cities; with fewer, depth pays more.
    const double plenty = std::min(1.0, plan.sweeps / (parameters_.plenty * cities_));
    plan.refining = size * parameters_.refine * std::max(plenty, parameters_.least_refine);
    if (members_in(plan.refining) < parameters_.fewest_members) plan.refining = 0;

    const double broad = parameters_.broad * size;
    const double members =
        std::min<double>(parameters_.most_members, parameters_.broad_filling * members_in(broad));
    if (members >=
        std::max<double>(parameters_.fewest_members, parameters_.broad_members * cities_)) {
        plan.broad =
            searches(size_of(members * parameters_.member_sweeps), parameters_.member_sweeps,
                     parameters_.warm, parameters_.start_temperature, 1);
        plan.broad_breeding = parameters_.broad_overrun * broad - plan.broad->size;
    }
    return plan;
}

Searches Schedule::deep(const EpochPlan& epoch, double size) const {
    // A short search has no time to recover from a hot start.
    const double hottest =
        std::min(parameters_.start_temperature,
                 parameters_.least_heat + parameters_.heat_a_root * std::sqrt(epoch.sweeps));
    return deep_searches(std::max(0.0, size), hottest,
                         epoch.sweeps > parameters_.sweeps_for_fresh ? parameters_.fresh : 0);
}

std::optional<RefinementPlan> Schedule::refinement(double left, int cycles) const {
    const double affordable = members_in(left);
    if (affordable < parameters_.fewest_last_clones) return {};
    const double clones =
        std::min(affordable, std::clamp<double>(affordable / cycles, parameters_.fewest_members,
                                                parameters_.most_clones));
    // On a large map, tours that cover it in different orders recombine badly.
    const double elders = 2 * cities_ < parameters_.large ? parameters_.elders * clones : 0;
    return RefinementPlan{
        1 + static_cast<int>(elders),
        searches(size_of(clones * parameters_.member_sweeps), parameters_.member_sweeps,
                 parameters_.warm, parameters_.hot, 0)};
}

int Schedule::polish_searches(double size) const {
    return batch_ *
           std::max(2, static_cast<int>(sweeps_in(size) / parameters_.polish.sweeps / batch_));
}

double Schedule::members_in(double size) const {
    return sweeps_in(size) / (parameters_.member_cost * parameters_.member_sweeps);
}

Searches Schedule::searches(double size, double depth, double coolest, double hottest,
                            double fresh) const {
    const auto batches = static_cast<int>(std::lround(sweeps_in(size) / depth / batch_));
    return {size, batch_ * std::max(1, batches), coolest, hottest, fresh, false};
}

/// One search takes a safe temperature; several spread theirs, since the best one varies.
Searches Schedule::deep_searches(double size, double hottest, double fresh) const {
    const double depth = parameters_.least_depth + parameters_.depth_a_city * cities_;
    if (cities_ < parameters_.large || sweeps_in(size) >= depth)
        return searches(size, depth, parameters_.coolest_heat * hottest, hottest, fresh);
    const double temperature = parameters_.single_heat * hottest;
    return {size, 1, temperature, temperature, 0, true};
}

}  // namespace ttp
