#include "solvers/solver.hpp"

namespace ttp {
namespace {

struct Parameters {
    double kicks = 1;
};

void run(Context& context, const Parameters& parameters) {
    LoadedTour tour(context.instance, context.start(0, {parameters.kicks, 0.3}, context.random));
    CoSolver cosolver = context.cosolver();
    for (bool improving = true; improving && !context.budget.exhausted(); context.budget.count()) {
        improving = cosolver.round(tour, context.random, context.budget);
        context.record.offer(tour.solution(), "local search");
    }
}

}  // namespace

Solver ls_solver() {
    return make_solver<Parameters>({"ls",
                                    "Bit flip and 2-opt in turns, to a local optimum",
                                    "Nieto Fuentes (2018), Alg. 34",
                                    "one turn of each search",
                                    "bitflip",
                                    {}},
                                   run, {kicks_field<Parameters>()});
}

}  // namespace ttp
