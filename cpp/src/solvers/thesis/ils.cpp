#include "solvers/thesis/ils.hpp"

#include "solvers/thesis/cosolver.hpp"
#include "tour/operators.hpp"

namespace ttp {

void run_ils(const Instance& instance, const IlsParameters& parameters, const Starts& starts,
             Budget& budget, Record& record, Random& random) {
    Solution best = starts.make_better_way(0, {parameters.kicks, parameters.tour_share}, random);
    double best_objective = -infinity;
    CoSolver cosolver(instance, starts.neighbours());
    for (Solution next = best; !budget.exhausted(); budget.count()) {
        LoadedTour tour(instance, next);
        cosolver.descend(tour, random, budget);
        if (tour.objective() > best_objective) {
            best = tour.solution();
            best_objective = tour.objective();
            record.offer(best, "local search");
        }
        next = {reorder_segments(best.tour, parameters.segments, random), best.packing};
    }
}

}  // namespace ttp
