#include <algorithm>

#include "run/parallel.hpp"
#include "search/guided_search.hpp"
#include "solvers/solver.hpp"

namespace ttp {
namespace {

struct Parameters {
    double alpha = 0.5;
    double period = 0;
    double kicks = 1;
};

Field<Parameters> alpha_field() {
    return {"alpha", &Parameters::alpha, 0, 1e6, "a penalty weighs alpha * objective / cities"};
}

/// Alg. 36. With an infinite period it never restarts.
void search(Context& context, const Parameters& parameters, double period, int first_start,
            Random& random) {
    Budget& budget = context.budget;
    const Context::TourEffort effort{parameters.kicks, std::min(0.2, period / 2)};
    double best = -infinity;
    for (int number = first_start; !budget.exhausted(); number = 1) {
        const Solution start = context.start(number, effort, random);
        GuidedSearch guided(context.instance, context.cosolver(), start, parameters.alpha);
        for (bool improved = true; improved && !budget.exhausted();) {
            const double period_end = budget.progress() + period;
            do {
                if (budget.count() && guided.step(random, budget))
                    context.record.offer(guided.best(), "guided search");
            } while (budget.progress() < period_end && !budget.exhausted());
            improved = guided.best_objective() > best;
            best = std::max(best, guided.best_objective());
        }
    }
}

void run_gls(Context& context, const Parameters& parameters) {
    search(context, parameters, infinity, 0, context.random);
}

/// On a small map a search soon settles, and many short ones find more than a few long ones.
double period_of(const Context& context, const Parameters& parameters) {
    constexpr double longest = 0.1;
    if (parameters.period > 0) return parameters.period;
    if (context.budget.plans_by_iterations()) return longest;
    const double cities = context.instance.num_cities();
    const double seconds = std::max(0.05, 1.3e-5 * cities * cities);
    return std::clamp(seconds / context.budget.seconds(), 0.001, longest);
}

/// Restarts are independent, so under a time limit each thread follows its own.
void run_resgls(Context& context, const Parameters& parameters) {
    context.budget.expect(GuidedSearch::step_seconds(context.instance));
    const int trajectories = context.budget.plans_by_iterations() ? 1 : context.budget.threads();
    context.neighbours();
    parallel_for(context.budget, trajectories, context.random, [&](int number, Random& random) {
        search(context, parameters, period_of(context, parameters), number, random);
    });
}

}  // namespace

Solver gls_solver() {
    return make_solver<Parameters>({"gls",
                                    "Guided local search, with penalties on edges",
                                    "Nieto Fuentes (2018), Alg. 6 and 36",
                                    "one descent and penalty",
                                    "bitflip",
                                    {}},
                                   run_gls, {alpha_field(), kicks_field<Parameters>()});
}

Solver resgls_solver() {
    return make_solver<Parameters>(
        {"resgls",
         "Guided local search that restarts after a period without a new best",
         "Nieto Fuentes (2018), Alg. 36",
         "one descent and penalty",
         "bitflip",
         {}},
        run_resgls,
        {alpha_field(),
         {"period", &Parameters::period, 0, 1,
          "restart period, as a share of the budget; 0 scales with the cities, up to 0.1"},
         kicks_field<Parameters>()});
}

}  // namespace ttp
