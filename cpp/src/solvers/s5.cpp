#include <algorithm>

#include "run/parallel.hpp"
#include "solvers/solver.hpp"

namespace ttp {
namespace {

struct Parameters {
    double kicks = 1;
};

void run(Context& context, const Parameters& parameters) {
    constexpr std::int64_t batch = 64;
    Budget& budget = context.budget;
    context.neighbours();
    while (!budget.exhausted()) {
        const std::int64_t done = budget.iterations();
        const auto restarts = static_cast<int>(std::min(batch, budget.iterations_left()));
        parallel_for(budget, restarts, context.random, [&](int restart, Random& random) {
            budget.throw_if_stopped();
            context.start(done == 0 ? restart : 1, {parameters.kicks, 0.3}, random);
            budget.count();
        });
    }
}

}  // namespace

Solver s5_solver() {
    return make_solver<Parameters>({"s5",
                                    "Chained Lin-Kernighan and PackIterative, restarted",
                                    "Nieto Fuentes (2018), Alg. 17 to 19, after Faulkner et al.",
                                    "one restart",
                                    "packiterative",
                                    {}},
                                   run, {kicks_field<Parameters>()});
}

}  // namespace ttp
