#include "search/guided_search.hpp"
#include "solvers/solver.hpp"

namespace ttp {
namespace {

struct Parameters {
    double alpha = 0.5;
    double period = 0.02;
    double kicks = 1;
};

Field<Parameters> alpha_field() {
    return {"alpha", &Parameters::alpha, 0, 1e6, "a penalty weighs alpha * objective / cities"};
}

/// Alg. 36. With an infinite period it never restarts.
void search(Context& context, const Parameters& parameters, double period) {
    Budget& budget = context.budget;
    const Context::TourEffort effort{parameters.kicks, std::min(0.2, 5 * period)};
    for (int number = 0; !budget.exhausted(); ++number) {
        const Solution start = context.start(number, effort, context.random);
        GuidedSearch guided(context.instance, context.cosolver(), start, parameters.alpha);
        for (bool improved = true; improved && !budget.exhausted();) {
            const double record_before = context.record.objective();
            const double period_end = budget.progress() + period;
            do {
                if (guided.step(context.random, budget))
                    context.record.offer(guided.best(), "guided search");
                budget.count();
            } while (budget.progress() < period_end && !budget.exhausted());
            improved = context.record.objective() > record_before;
        }
    }
}

}  // namespace

Solver gls_solver() {
    return make_solver<Parameters>({"gls",
                                    "Guided local search, with penalties on edges",
                                    "Nieto Fuentes (2018), Alg. 6 and 36",
                                    "one descent and penalty",
                                    "bitflip",
                                    {}},
                                   [](Context& context, const Parameters& parameters) {
                                       search(context, parameters, infinity);
                                   },
                                   {alpha_field(), kicks_field<Parameters>()});
}

Solver resgls_solver() {
    return make_solver<Parameters>(
        {"resgls",
         "Guided local search that restarts after a period without a new best",
         "Nieto Fuentes (2018), Alg. 36",
         "one descent and penalty",
         "bitflip",
         {}},
        [](Context& context, const Parameters& parameters) {
            search(context, parameters, parameters.period);
        },
        {alpha_field(),
         {"period", &Parameters::period, 1e-6, 1, "restart period, as a share of the budget"},
         kicks_field<Parameters>()});
}

}  // namespace ttp
