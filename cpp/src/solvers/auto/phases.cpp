#include "solvers/auto/phases.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/feasibility.hpp"
#include "moves/polish.hpp"
#include "moves/recombination.hpp"
#include "moves/reordering.hpp"
#include "packing/dynamic_programme.hpp"
#include "run/parallel.hpp"
#include "solvers/auto/deep_search.hpp"

namespace ttp {

/// Iterations are dealt out whole and only while they last, so that a run never exceeds them.
double Phases::share_of(double amount, int task, int tasks, std::int64_t iterations_left) const {
    if (!budget_.plans_by_iterations())
        return amount * std::min(schedule_.workers(), tasks) / tasks;
    const std::int64_t total =
        std::min<std::int64_t>(iterations_left, std::max(1LL, std::llround(amount)));
    const std::int64_t share = total / tasks + (tasks - 1 - task < total % tasks);
    return static_cast<double>(share);
}

void Phases::offer(const PricedTour& tour, double effort, const char* step) {
    effort += parameters_.packing.an_element * (tour.size() + context_.instance.num_items());
    const double record = record_.objective();
    if (packing_bound(context_.by_city, tour.route(), tour.prices()) <
        record - 1e-9 * std::abs(record))
        return;
    record_.offer({tour.tour(),
                   price_packing(context_.by_city, tour.route(), tour.prices(), effort, budget_)},
                  step);
}

void Phases::cool(const Searches& plan, const std::vector<PricedTour>& starts,
                  const std::function<void(int, PricedTour, Random&)>& finish) {
    const std::int64_t left = budget_.iterations_left();
    const double began = budget_.elapsed();
    parallel_for(budget_, plan.count, random_, [&](int task, Random& random) {
        const double share = share_of(plan.amount, task, plan.count, left);
        if (budget_.stopped() || (share == 0 && budget_.plans_by_iterations())) return;
        const Span span(budget_, share, std::min(plan.count, budget_.threads()));
        const double temperature =
            plan.coolest * std::pow(plan.hottest / plan.coolest, random.uniform());
        PricedTour start = starts[task % starts.size()];
        if (random.uniform() < plan.reordering) start = reorder(context_, std::move(start), random);
        PricedTour cold = deep_search(context_, parameters_.deep_search, std::move(start),
                                      temperature, plan.parts, span, random);
        if (cold.size() > 0) finish(task, std::move(cold), random);
    });
    schedule_.note_pace(plan, budget_.elapsed() - began,
                        static_cast<double>(left - budget_.iterations_left()));
}

Elite Phases::scout(const Scouting& plan, const Elite& known) {
    std::vector<PricedTour> scouts = known.tours();
    scouts.resize(std::max(plan.count, known.size()));
    if (plan.count > known.size()) tours_.neighbours().get();  // With all threads, not in a task.
    // A user's source of tours may be far slower than the plan assumes.
    const double end = budget_.spent() + 2 * plan.amount;
    parallel_for(budget_, plan.count, random_, [&](int task, Random& random) {
        if (budget_.stopped() || budget_.spent() > end) return;
        PricedTour& tour = scouts[task];
        if (task >= known.size()) {
            const Tour built = tours_.build(parameters_.later_tours, random);
            tour = PricedTour(context_.by_city, task % 2 == 0 ? built : reversed(built));
        }
        if (random.uniform() < plan.reordering) tour = reorder(context_, std::move(tour), random);
        offer(tour, parameters_.packing.quick, "scout");
    });
    return Elite(std::move(scouts));
}

Elite Phases::cool_scouts(const Elite& scouts, const Searches& plan) {
    if (scouts.size() == 0) return {};
    std::vector<PricedTour> founders(plan.count);
    cool(plan, scouts.tours(), [&](int task, PricedTour cold, Random&) {
        offer(cold, parameters_.packing.quick, "deep search");
        founders[task] = std::move(cold);
    });
    return Elite(std::move(founders));
}

void Phases::reheat(Elite& elite, const Searches& plan) {
    const std::vector<PricedTour>& parents = elite.tours();
    const int members = elite.size();
    std::vector<PricedTour> children(std::max(members, plan.count));
    for (std::size_t i = 0; i < children.size(); ++i) children[i] = parents[i % members];
    cool(plan, parents, [&](int task, PricedTour cold, Random& random) {
        const PricedTour& parent = parents[task % members];
        offer(cold, parameters_.packing.quick, "deep search");
        PricedTour& child = children[task] = recombine(context_, parent, std::move(cold), random);
        if (members > 1) {
            const int donor = (task + random.between(1, members - 1)) % members;
            absorb(context_, child, parents[donor].tour(), random);
        }
        if (child.relaxed_objective() > parent.relaxed_objective())
            offer(child, parameters_.packing.quick, "crossover");
    });

    merge_siblings(children, members);
    elite = Elite(std::move(children));
}

/// Child i has parent i modulo `families`. Each family merges into its first, in rounds of pairs.
void Phases::merge_siblings(std::vector<PricedTour>& children, int families) {
    for (int count = static_cast<int>(children.size()); count > families;) {
        const int largest = (count + families - 1) / families;
        const int kept = families * ((largest + 1) / 2);
        parallel_for(budget_, count - kept, random_, [&](int task, Random& random) {
            PricedTour& child = children[task];
            PricedTour& sibling = children[kept + task];
            child = recombine(context_, std::move(child), std::move(sibling), random);
        });
        count = kept;
    }
    children.resize(families);
}

void Phases::evolve(Elite& elite, const Evolution& plan) {
    const double founders = elite.size();
    const double end = budget_.spent() + plan.amount;
    while (!budget_.exhausted()) {
        const double left = end - budget_.spent();
        const Searches clones = schedule_.generation(plan, elite.size(), left);
        if (clones.count == 0) break;
        reheat(elite, clones);
        const double ahead = std::max(0.0, left - clones.amount) / plan.amount;
        elite.keep(static_cast<int>(
            std::lround(plan.survivors * std::pow(founders / plan.survivors, ahead))));
    }
    elite.keep(plan.survivors);
}

double Phases::integrality_gap(const Elite& elite) {
    const int count = std::min(parameters_.polish.sampled_tours, elite.size());
    double sum = 0;
    for (int rank = 0; rank < count; ++rank) {
        const PricedTour& tour = elite.tours()[rank];
        const Solution solution{tour.tour(),
                                price_packing(context_.by_city, tour.route(), tour.prices(),
                                              parameters_.packing.sampled, budget_)};
        sum += (tour.relaxed_objective() - record_.offer(solution, "packing")) /
               (context_.instance.rent() * tour.mean_leg() * tour.prices().slowness[0] + 1e-300);
    }
    return sum / count;
}

void Phases::polish_best(const Elite& elite, double amount) {
    const Solution record = *record_.progress().best;
    const int runs = schedule_.polish_searches(amount);
    const std::int64_t left = budget_.iterations_left();
    parallel_for(budget_, runs, random_, [&](int task, Random& random) {
        const PricedTour& tour = elite.pick(elite.size(), random);
        const Solution start =
            task == 0 ? record
                      : Solution{tour.tour(),
                                 threshold_packing(context_.by_city, tour.route(), tour.prices())};
        const Span span(budget_, share_of(amount, task, runs, left),
                        std::min(runs, budget_.threads()));
        const double temperature = parameters_.polish.hottest *
                                   std::pow(parameters_.polish.coolest_share, random.uniform());
        polish(context_, start, temperature, span, random, [&](const LoadedTour& best) {
            if (best.objective() + best.tolerance() >= record_.objective())
                record_.offer(best.solution(), "polish");
        });
    });
}

}  // namespace ttp
