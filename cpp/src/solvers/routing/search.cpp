#include "solvers/routing/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "run/parallel.hpp"

namespace ttp::routing {

void Search::offer(Candidate candidate, const char* step) {
    if (!candidate.beats(best)) return;
    best = std::move(candidate);
    report(best.solution, step);
}

void Search::share_out(int tasks, double amount,
                       const std::function<void(int, Span&, Random&)>& work) const {
    const bool is_counted = budget.plans_by_iterations();
    // Iterations are dealt whole, so that no task depends on another's speed.
    const std::int64_t iterations =
        is_counted
            ? std::min<std::int64_t>(std::llround(std::max(amount, 1.0)), budget.iterations_left())
            : 0;
    const int workers = std::min(tasks, budget.threads());
    parallel_for(budget, tasks, random, [&](int task, Random& stream) {
        const std::int64_t dealt = iterations / tasks + (task < iterations % tasks);
        Span span(budget, is_counted ? static_cast<double>(dealt) : amount * workers / tasks,
                  workers);
        if (!span.over()) work(task, span, stream);
    });
}

}  // namespace ttp::routing
