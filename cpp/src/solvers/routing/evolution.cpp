#include "solvers/routing/evolution.hpp"

#include <algorithm>
#include <utility>

#include "solvers/routing/breeder.hpp"
#include "solvers/routing/completion.hpp"
#include "solvers/routing/parameters.hpp"
#include "solvers/routing/population.hpp"
#include "solvers/routing/repacking.hpp"
#include "solvers/routing/thinning.hpp"
#include "solvers/routing/window_search.hpp"

namespace ttp::routing {
namespace {

/// Where time is short, it usually accounts for about a third of the profit.
Multipliers first_multipliers(const Context& context, const Path& richest) {
    const double rent =
        0.3 * std::max(richest.goods().profit, context.unit) / std::max(context.max_time, rounding);
    return {context.thief || richest.time() > context.max_time ? rent : 0, 0};
}

/// Anneals a sketch briefly, so that there is a fair route within moments. It measures the pace.
void grow_quickly(Search& search, const Sketch& sketch, double heat) {
    constexpr double most_share = 0.03;  // It may take this much of the budget.
    const Context& context = search.context;
    Budget& budget = search.budget;
    const double began = budget.elapsed();
    const std::int64_t counted = budget.iterations();
    Candidate grown;
    Span span(budget, most_share * budget.total());
    // A sketch of a few waypoints may grow, but seldom beyond a thousand stops in so short a time.
    const double size =
        std::min(size_of(context.useful_stops), std::max(size_of(sketch.stops), 1000.0));
    Breeder(context, grown, search.report, span, search.random, Tuning::least_depth)
        .grow(sketch, search.best.multipliers, {heat, Tuning::least_depth * size}, "start");

    const auto iterations =
        static_cast<double>(std::max<std::int64_t>(1, budget.iterations() - counted));
    const double seconds = std::max(budget.elapsed() - began, 1e-6) / iterations / budget.threads();
    budget.expect(seconds);
    search.pace = trials_an_iteration / (budget.plans_by_iterations() ? 1 : seconds);
    search.offer(std::move(grown), "start");
}

void start_thief(Search& search, const std::optional<Solution>& initial) {
    const Context& context = search.context;
    const Path richest(context, packed_at(context, context.useful_stops, 0));
    const Multipliers guess = first_multipliers(context, richest);
    search.best = as_candidate(context, {{}, Packing(context.items.size())}, guess);
    search.offer(repacked(context, {}, guess, -1, whole_route_effort), "packing");
    if (context.useful_stops.empty()) return;
    grow_quickly(search, waypoints(context, search.random), Tuning::child_heat);
    search.offer(
        thinned(context, richest_stops(context, search.random), guess.time / 10, search.random),
        "thinning");
    if (initial) search.offer(as_candidate(context, *initial, search.best.multipliers), "initial");
}

void start_real_route(Search& search, const std::optional<Solution>& initial) {
    const Context& context = search.context;
    const Path richest(
        context, completed(context, richest_stops(context, search.random), {}, search.random));
    search.best = richest.as_candidate(first_multipliers(context, richest));
    search.report(search.best.solution, "start");
    grow_quickly(search, {richest.stops(), {}}, Tuning::mending_heat);
    if (initial)
        search.offer(Path(context, *initial).as_candidate(search.best.multipliers), "initial");
}

}  // namespace

void evolve(const Context& context, const std::optional<Solution>& initial, Budget& budget,
            const Report& report, Random& random) {
    Search search{context, budget, report, random};
    if (context.thief) {
        start_thief(search, initial);
        if (context.useful_stops.empty()) return;
    } else {
        start_real_route(search, initial);
    }
    while (!budget.exhausted()) {
        if (context.thief && size_of(search.best.solution.tour) > Tuning::most_stops) {
            anneal_windows(search);
        } else {
            breed_population(search);
        }
    }
}

}  // namespace ttp::routing
