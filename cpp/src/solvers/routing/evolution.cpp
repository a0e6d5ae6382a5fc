#include "solvers/routing/evolution.hpp"

#include <algorithm>
#include <utility>

#include "solvers/routing/breeder.hpp"
#include "solvers/routing/parameters.hpp"
#include "solvers/routing/population.hpp"
#include "solvers/routing/repacking.hpp"
#include "solvers/routing/thinning.hpp"
#include "solvers/routing/window_search.hpp"

namespace ttp::orienteering {
namespace {

/// Time usually accounts for about a third of the profit.
Multipliers first_multipliers(const Context& context) {
    const double richest = Path(context, packed_at(context, context.useful_stops, 0)).profit();
    return {0.3 * std::max(richest, 1.0) / std::max(context.problem.max_time(), 1e-9), 0};
}

/// A first route within moments, which also measures the pace.
void grow_quickly(Search& search) {
    constexpr double most_share = 0.03;
    constexpr double depth = 100;
    constexpr double most_trials = 1e5;
    constexpr double heat = 0.5;
    const Context& context = search.context;
    Budget& budget = search.budget;
    const double began = budget.elapsed();
    Candidate grown;
    Span span(budget, most_share * budget.total());
    const Cooling cooling{heat, std::min(most_trials, depth * size_of(context.useful_stops))};
    Breeder(context, grown, &search.record, span, search.random, depth)
        .grow(waypoints(context, search.random), search.best.multipliers, cooling, "start");

    const auto iterations = static_cast<double>(std::max<std::int64_t>(1, budget.iterations()));
    const double seconds = std::max(budget.elapsed() - began, 1e-6) / iterations / budget.threads();
    budget.expect(seconds);
    search.pace = trials_an_iteration / (budget.plans_by_iterations() ? 1 : seconds);
    search.offer(std::move(grown), "start");
}

}  // namespace

void evolve(const Problem& problem, const std::optional<Solution>& initial, Budget& budget,
            Record& record, Random& random) {
    const Context context(problem, budget);
    const Multipliers guess = first_multipliers(context);
    Search search{context, budget, record, random};
    search.best = as_candidate(context, {{}, Packing(context.instance.num_items())}, guess);
    search.offer(repacked(context, {}, guess, -1, whole_route_effort), "packing");
    if (context.useful_stops.empty()) return;

    grow_quickly(search);
    search.offer(thinned(context, richest_cities(context, random).stops, guess.rent / 10, random),
                 "thinning");
    if (initial) search.offer(as_candidate(context, *initial, search.best.multipliers), "initial");
    while (!budget.exhausted()) {
        if (size_of(search.best.solution.tour) > Tuning::most_stops) {
            anneal_windows(search);
        } else {
            breed_population(search);
        }
    }
}

}  // namespace ttp::orienteering
