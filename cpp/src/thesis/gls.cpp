#include "thesis/gls.hpp"

#include <algorithm>

#include "run/parallel.hpp"
#include "thesis/guided_search.hpp"

namespace ttp {
namespace {

/// Alg. 36. With an infinite period it never restarts.
void follow_trajectory(const Instance& instance, const GlsParameters& parameters, int first_start,
                       const Starts& starts, Budget& budget, Record& record, Random& random) {
    const TourEffort effort{parameters.kicks,
                            std::min(parameters.tour_share, parameters.period / 2)};
    double best = -infinity;
    for (int number = first_start; !budget.exhausted(); number = 1) {
        const Solution start = starts.make(number, effort, random);
        GuidedSearch guided(instance, {instance, starts.neighbours()}, start, parameters.alpha);
        for (bool improved = true; improved && !budget.exhausted();) {
            const double period_end = budget.progress() + parameters.period;
            do {
                if (budget.count() && guided.step(random, budget))
                    record.offer(guided.best(), "guided search");
            } while (budget.progress() < period_end && !budget.exhausted());
            improved = guided.best_objective() > best;
            best = std::max(best, guided.best_objective());
        }
    }
}

/// On a small map a search soon settles, and many short ones find more than a few long ones.
double default_period(double cities, const Budget& budget) {
    constexpr double shortest = 0.001;
    constexpr double longest = 0.1;
    constexpr double least_seconds = 0.05;
    constexpr double seconds_a_pair_of_cities = 1.3e-5;
    if (budget.plans_by_iterations()) return longest;
    const double seconds = std::max(least_seconds, seconds_a_pair_of_cities * cities * cities);
    return std::clamp(seconds / budget.seconds(), shortest, longest);
}

}  // namespace

void run_gls(const Instance& instance, const GlsParameters& parameters, const Starts& starts,
             Budget& budget, Record& record, Random& random) {
    GlsParameters endless = parameters;
    endless.period = infinity;
    follow_trajectory(instance, endless, 0, starts, budget, record, random);
}

void run_resgls(const Instance& instance, const GlsParameters& parameters, const Starts& starts,
                Budget& budget, Record& record, Random& random) {
    budget.expect(GuidedSearch::step_seconds(instance));
    GlsParameters chosen = parameters;
    if (chosen.period == 0) chosen.period = default_period(instance.num_cities(), budget);
    const int trajectories = budget.plans_by_iterations() ? 1 : budget.threads();
    starts.neighbours().get();
    parallel_for(budget, trajectories, random, [&](int number, Random& stream) {
        follow_trajectory(instance, chosen, number, starts, budget, record, stream);
    });
}

}  // namespace ttp
