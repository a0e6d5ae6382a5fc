#include "solvers/routing/single/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "run/parallel.hpp"
#include "solvers/routing/single/breeder.hpp"

namespace ttp::routing {

void Search::offer(Candidate candidate, const char* step) {
    if (!candidate.beats(best)) return;
    best = std::move(candidate);
    report(best.solution, step);
}

void Search::start_from(const StartingRoute& route, double temperature) {
    constexpr double most_share = 0.03;  // It may take this much of the budget.
    const double began = budget.elapsed();
    const std::int64_t counted = budget.iterations();
    Candidate grown;
    Span span(budget, most_share * budget.total());
    // A few waypoints seldom grow beyond a thousand stops in so short a time.
    const double size =
        std::min(sweep_size(context.useful_stops), std::max(sweep_size(route.stops), 1000.0));
    Breeder{context, grown, report, span, random, Tuning::brief_sweeps}.grow(
        route, best.multipliers, {temperature, Tuning::brief_sweeps * size}, "start");

    const auto iterations =
        static_cast<double>(std::max<std::int64_t>(1, budget.iterations() - counted));
    const double seconds = std::max(budget.elapsed() - began, 1e-6) / iterations / budget.threads();
    budget.expect(seconds);
    pace = trials_an_iteration / (budget.plans_by_iterations() ? 1 : seconds);
    offer(std::move(grown), "start");
}

double Search::guess_time_price(double profit) const {
    return 0.3 * std::max(profit, context.unit) / std::max(context.max_time, rounding);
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
