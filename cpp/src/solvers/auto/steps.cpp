#include "solvers/auto/steps.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/feasibility.hpp"
#include "moves/ending.hpp"
#include "moves/polish.hpp"
#include "moves/recombination.hpp"
#include "moves/reordering.hpp"
#include "run/parallel.hpp"
#include "solvers/auto/cooling.hpp"
#include "tour/construction.hpp"

namespace ttp {

PricedTour Steps::shape(const PricedTour& tour) {
    std::vector<PricedTour> ways{tour, context_.price(reversed(tour.tour()), tour)};
    parallel_for(budget_, 2, random_, [&](int task, Random& random) {
        PricedTour& way = ways[task];
        way = reorder(context_, rebuild_ending(context_, std::move(way), random), random);
        offer(way, AutoParameters::short_sweeps, "scout");
    });
    return better_of(std::move(ways[0]), std::move(ways[1]));
}

Elite Steps::scout(const Scouting& plan) {
    std::vector<PricedTour> scouts(plan.count);
    // A user's source of tours may be far slower than the plan assumes.
    const double end = budget_.spent() + 2 * plan.amount;
    const TourEffort effort{AutoParameters::tour_kicks,
                            AutoParameters::tour_share / std::max(plan.count, 1)};
    parallel_for(budget_, plan.count, random_, [&](int task, Random& random) {
        if (budget_.stopped() || budget_.spent() > end) return;
        PricedTour& tour = scouts[task];
        const Tour built = map_.from_given(tours_.build(effort, random));
        tour = PricedTour(context_.by_city, task % 2 == 0 ? built : reversed(built));
        if (random.uniform() < plan.reordering) tour = reorder(context_, std::move(tour), random);
        offer(tour, AutoParameters::short_sweeps, "scout");
    });
    Elite founders(std::move(scouts));
    founders.keep(plan.founders);
    std::vector<PricedTour> random_tours(plan.random_founders);
    for (PricedTour& tour : random_tours)
        tour = PricedTour(context_.by_city, random_tour(context_.instance.num_cities(), random_));
    founders.admit(std::move(random_tours));
    return founders;
}

void Steps::breed(Elite& population, const Searches& plan) {
    const std::vector<PricedTour>& parents = population.tours();
    const int members = population.size();
    std::vector<PricedTour> children(std::max(members, plan.count));
    for (std::size_t i = 0; i < children.size(); ++i) children[i] = parents[i % members];

    const std::int64_t left = budget_.iterations_left();
    const double began = budget_.elapsed();
    parallel_for(budget_, plan.count, random_, [&](int task, Random& random) {
        const double share = share_of(plan.amount, task, plan.count, left);
        if (budget_.stopped() || (share == 0 && budget_.plans_by_iterations())) return;
        const Span span(budget_, share, std::min(plan.count, budget_.threads()));
        PricedTour& child = children[task];
        const double before = child.relaxed_objective();
        const double temperature = plan.draw_temperature(random);
        PricedTour clone = cool(context_, child, temperature, plan.parts, span, random);
        const char* step = clone.relaxed_objective() > before ? "deep search" : "crossover";
        child = recombine(context_, std::move(child), std::move(clone), random);
        for (int met = 0; met < std::min(members - 1, AutoParameters::rivals); ++met) {
            const int rival = (task + random.between(1, members - 1)) % members;
            absorb(context_, child, parents[rival].tour(), random);
        }
        if (child.relaxed_objective() > before) offer(child, sweeps_each(plan), step);
    });
    merge_siblings(children, members, sweeps_each(plan));
    population = Elite(std::move(children));
    schedule_.note_pace(plan, budget_.elapsed() - began,
                        static_cast<double>(left - budget_.iterations_left()));
}

void Steps::polish(const Elite& starts, const Searches& plan) {
    Solution record = *record_.progress().best;
    record.tour = map_.from_given(std::move(record.tour));
    const std::int64_t left = budget_.iterations_left();
    parallel_for(budget_, plan.count, random_, [&](int task, Random& random) {
        const PricedTour& tour = starts.pick(random);
        const Solution start =
            task == 0 ? record
                      : Solution{tour.tour(),
                                 threshold_packing(context_.by_city, tour.route(), tour.prices())};
        const Span span(budget_, share_of(plan.amount, task, plan.count, left),
                        std::min(plan.count, budget_.threads()));
        const double temperature = plan.draw_temperature(random);
        Tour polished = start.tour;
        ttp::polish(context_, start, temperature, span, random, [&](const LoadedTour& best) {
            polished = best.solution().tour;
            if (best.objective() + best.tolerance() >= record_.objective())
                record_.offer({map_.to_given(polished), best.solution().packing}, "polish");
        });
        offer(context_.price(std::move(polished), tour), sweeps_each(plan), "polish");
    });
}

/// Child i has parent i modulo `families`. Each family merges into its first, in rounds of pairs.
void Steps::merge_siblings(std::vector<PricedTour>& children, int families, double sweeps) {
    for (int count = static_cast<int>(children.size()); count > families;) {
        const int largest = (count + families - 1) / families;
        const int kept = families * ((largest + 1) / 2);
        parallel_for(budget_, count - kept, random_, [&](int task, Random& random) {
            PricedTour& child = children[task];
            PricedTour& sibling = children[kept + task];
            const double before = std::max(child.relaxed_objective(), sibling.relaxed_objective());
            child = recombine(context_, std::move(child), std::move(sibling), random);
            if (child.relaxed_objective() > before) offer(child, sweeps, "crossover");
        });
        count = kept;
    }
    children.resize(families);
}

/// Iterations are dealt out whole and only while they last, so that a run never exceeds them.
double Steps::share_of(double amount, int task, int tasks, std::int64_t iterations_left) const {
    if (!budget_.plans_by_iterations())
        return amount * std::min(schedule_.workers(), tasks) / tasks;
    const std::int64_t total =
        std::min<std::int64_t>(iterations_left, std::max(1LL, std::llround(amount)));
    const std::int64_t share = total / tasks + (tasks - 1 - task < total % tasks);
    return static_cast<double>(share);
}

}  // namespace ttp
