#include "solvers/thesis/gls.hpp"

#include <algorithm>
#include <utility>

#include "model/feasibility.hpp"
#include "run/parallel.hpp"
#include "solvers/thesis/guided_search.hpp"
#include "solvers/thesis/replacement.hpp"

namespace ttp {
namespace {

/// The direction that starts worse may end better, so a restart draws it.
Solution restart(const Starts& starts, TourEffort effort, Random& random) {
    Tour tour = starts.tours().build(effort, random);
    const bool turns = starts.tours().ignores_direction() && random.coin();
    return starts.packed(turns ? reversed(tour) : std::move(tour), random);
}

/// Alg. 36. With an infinite period it never restarts.
void follow_trajectory(const Instance& instance, const GlsParameters& parameters, int number,
                       const Starts& starts, Budget& budget, Record& record, Random& random) {
    const TourEffort effort{parameters.kicks,
                            std::min(parameters.tour_share, parameters.period / 2)};
    Individual best;
    for (bool is_first = true; !budget.exhausted(); is_first = false) {
        const Solution start = is_first ? starts.make_better_way(number, effort, random)
                                        : restart(starts, effort, random);
        if (!is_first) record.offer(start, "start");
        GuidedSearch guided(instance, {instance, starts.neighbours()}, start, parameters.alpha);
        for (bool improved = true; improved && !budget.exhausted();) {
            const double period_end = budget.progress() + parameters.period;
            do {
                if (budget.count() && guided.step(random, budget) &&
                    guided.best_objective() > record.objective())
                    record.offer(guided.best(), "guided search");
            } while (budget.progress() < period_end && !budget.exhausted());
            guided.settle_best(random, budget);
            const double reached = record.offer(guided.best(), "guided search");
            improved = reached > best.objective;
            if (improved) best = {guided.best(), reached};
        }
        // Bit flip often ends a few items from the best packing, and each try ends elsewhere.
        if (!budget.exhausted()) record.offer(starts.packed(best.solution.tour, random), "packing");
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
    starts.neighbours();
    parallel_for(budget, trajectories, random, [&](int number, Random& stream) {
        follow_trajectory(instance, chosen, number, starts, budget, record, stream);
    });
}

}  // namespace ttp
