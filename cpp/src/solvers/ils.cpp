#include "solvers/solver.hpp"
#include "tour/operators.hpp"

namespace ttp {
namespace {

struct Parameters {
    int segments = 4;
    double kicks = 1;
};

void run(Context& context, const Parameters& parameters) {
    Solution best = context.start(0, {parameters.kicks, 0.2}, context.random);
    double best_objective = -infinity;
    CoSolver cosolver = context.cosolver();
    for (Solution next = best; !context.budget.exhausted(); context.budget.count()) {
        LoadedTour tour(context.instance, next);
        cosolver.descend(tour, context.random, context.budget);
        if (tour.objective() > best_objective) {
            best = tour.solution();
            best_objective = tour.objective();
            context.record.offer(best, "local search");
        }
        next = {reorder_segments(best.tour, parameters.segments, context.random), best.packing};
    }
}

}  // namespace

Solver ils_solver() {
    return make_solver<Parameters>({"ils",
                                    "Iterated local search that reorders segments of the best tour",
                                    "Nieto Fuentes (2018), Alg. 35",
                                    "one perturbation and descent",
                                    "bitflip",
                                    {}},
                                   run,
                                   {{"segments", &Parameters::segments, 3, 1000,
                                     "parts into which a perturbation cuts the tour"},
                                    kicks_field<Parameters>()});
}

}  // namespace ttp
