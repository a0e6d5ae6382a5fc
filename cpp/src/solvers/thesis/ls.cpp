#include "solvers/thesis/ls.hpp"

#include "solvers/thesis/cosolver.hpp"

namespace ttp {

void run_ls(const Instance& instance, const LsParameters& parameters, const Starts& starts,
            Budget& budget, Record& record, Random& random) {
    LoadedTour tour(instance,
                    starts.make_better_way(0, {parameters.kicks, parameters.tour_share}, random));
    CoSolver cosolver(instance, starts.neighbours());
    for (bool improving = true; improving && !budget.exhausted(); budget.count()) {
        improving = cosolver.round(tour, random, budget);
        record.offer(tour.solution(), "local search");
    }
}

}  // namespace ttp
