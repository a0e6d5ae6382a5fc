#include "solvers/thesis/s5.hpp"

#include <algorithm>

#include "run/parallel.hpp"

namespace ttp {

void run_s5(const S5Parameters& parameters, const Starts& starts, Budget& budget, Random& random) {
    constexpr std::int64_t batch = 64;
    starts.neighbours();
    while (!budget.exhausted()) {
        const bool is_first = budget.iterations() == 0;
        const auto restarts = static_cast<int>(std::min(batch, budget.iterations_left()));
        parallel_for(budget, restarts, random, [&](int restart, Random& stream) {
            budget.throw_if_stopped();
            starts.make(is_first ? restart : 1, {parameters.kicks, parameters.tour_share}, stream);
            budget.count();
        });
    }
}

}  // namespace ttp
