#include "solvers/auto/auto.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/auto/steps.hpp"
#include "solvers/enumeration.hpp"

namespace ttp {

namespace {

/// This is the pseudocode of docs/concepts.md.
void search_in_epochs(PricedTour first, Steps& steps, const Schedule& schedule,
                      const Budget& budget) {
    const auto left = [&] { return schedule.left(budget.total(), budget.progress()); };
    if (schedule.affords_scouts(left())) first = steps.shape(first);
    Elite best({std::move(first)});
    if (const Searches cooling = schedule.first_cooling(left()); cooling.count > 0)
        steps.breed(best, cooling);

    while (!budget.exhausted()) {
        const double epoch = schedule.epoch(budget.spent(), left());
        const double polishing = schedule.polishing(epoch);
        const double end = budget.spent() + epoch - polishing;
        const auto rest = [&] { return std::max(0.0, end - budget.spent()); };

        // Chance decides in which order a cooling tour covers the map, so several start anew.
        Elite population = steps.scout(schedule.scouts(rest()));
        population.admit(best.tours());
        steps.breed(population, schedule.deep_coolings(population.size(), rest()));
        Elite varied = polishing > 0 ? population : Elite();

        // Short coolings mend the founders' faults, while the worst members drop out.
        const double founders = population.size();
        const double race = rest();
        while (!budget.exhausted()) {
            const Searches coolings = schedule.short_coolings(population.size(), rest());
            if (coolings.count == 0) break;
            steps.breed(population, coolings);
            population.keep(static_cast<int>(std::lround(std::pow(founders, rest() / race))));
        }

        steps.pack(population.best(), epoch);
        best.admit(population.tours());
        varied.admit(best.tours());
        best.keep(1);
        if (polishing > 0) steps.polish(varied, schedule.polish_searches(polishing));
    }
}

}  // namespace

void run_auto(const ItemsByCity& by_city, const AutoParameters& parameters, const Starts& starts,
              Budget& budget, Record& record, Random& random) {
    const Tour any_tour = record.progress().best->tour;
    record.offer(starts.packed(any_tour, random), "packing");
    if (settle_without_search(by_city, any_tour, record, budget)) return;

    const int cities = by_city.instance().num_cities();
    budget.expect(AutoParameters::sweep_seconds_a_city * cities / budget.threads());
    Schedule schedule(parameters, cities, budget.threads(), budget.plans_by_iterations());
    const TourEffort effort{AutoParameters::tour_kicks, AutoParameters::tour_share};
    const Tour start = starts.make(0, effort, random).tour;

    const Renumbered map(by_city.instance(), starts.neighbours());
    PricedTour first = better_direction(map.by_city, map.from_given(start));
    schedule.note_legs(first.route().legs);
    const SearchContext context{{map.by_city, map.neighbours, first}, budget};
    schedule.note_worth_spread(context.worth_spread);
    Steps steps(context, map, schedule, starts.tours(), budget, record, random);
    search_in_epochs(std::move(first), steps, schedule, budget);
}

}  // namespace ttp
