#include "solvers/auto/auto.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/feasibility.hpp"
#include "solvers/auto/steps.hpp"
#include "solvers/enumeration.hpp"

namespace ttp {

namespace {

PricedTour better_direction(const ItemsByCity& by_city, const Tour& tour) {
    PricedTour forward(by_city, tour);
    PricedTour backward(by_city, reversed(tour), forward.prices().safe_price);
    return forward.relaxed_objective() >= backward.relaxed_objective() ? std::move(forward)
                                                                       : std::move(backward);
}

/// Returns the standard deviation of what a city gains by coming last instead of first, in rents of
/// a mean leg. It tells how much a tour can gain by leaving the shortest way.
double worth_spread(const SearchContext& context, const PricedTour& tour) {
    const Route& route = tour.route();
    const float first_price = tour.price_at(route.length());
    const float last_price = tour.price_at(0);
    double sum = 0;
    double squares = 0;
    double rent = 0;
    for (int i = 0; i < tour.size(); ++i) {
        const double gain = context.worth.of(route.tour[i], last_price) -
                            context.worth.of(route.tour[i], first_price);
        sum += gain;
        squares += gain * gain;
        rent += context.instance.rent() * route.legs[i] * tour.prices().slowness[i];
    }
    return rent > 0 ? std::sqrt(std::max(0.0, tour.size() * squares - sum * sum)) / rent : 0;
}

/// This is the pseudocode of docs/concepts.md. `best` holds the first tour.
void search_in_epochs(Elite best, Steps& steps, const Schedule& schedule, const Budget& budget) {
    const auto left = [&] { return schedule.left(budget.total(), budget.progress()); };
    best = steps.scout(schedule.first_scouts(left()), best);

    while (!budget.exhausted()) {
        const double epoch = schedule.epoch(budget.spent(), left());
        const double polishing = schedule.polishing(epoch);
        const double end = budget.spent() + epoch - polishing;
        const auto rest = [&] { return std::max(0.0, end - budget.spent()); };

        // Chance decides in which order a cooling tour covers the map, so several start anew.
        Elite population = steps.scout(schedule.scouts(rest()));
        const bool starts_anew = population.size() > 0;
        if (!starts_anew) population = best;
        steps.breed(population, schedule.deep_coolings(population.size(), rest()));
        Elite varied = polishing > 0 ? population : Elite();

        // Short coolings mend the founders' faults, while the worst members drop out.
        if (starts_anew) population.admit(best.tours());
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
    Elite first({better_direction(by_city, starts.make(0, effort, random).tour)});
    schedule.note_legs(first.best().route().legs);
    const SearchContext context(by_city, starts.neighbours().get(), first.best(), budget);
    schedule.note_worth_spread(worth_spread(context, first.best()));
    Steps steps(context, schedule, starts.tours(), budget, record, random);
    search_in_epochs(std::move(first), steps, schedule, budget);
}

}  // namespace ttp
