#include "solvers/auto/auto.hpp"

#include <utility>

#include "model/feasibility.hpp"
#include "solvers/auto/phases.hpp"
#include "solvers/enumeration.hpp"

namespace ttp {

namespace {

PricedTour better_direction(const ItemsByCity& by_city, const Tour& tour) {
    PricedTour forward(by_city, tour);
    PricedTour backward(by_city, reversed(tour), forward.prices().safe_price);
    return forward.relaxed_objective() >= backward.relaxed_objective() ? std::move(forward)
                                                                       : std::move(backward);
}

}  // namespace

void run_auto(const ItemsByCity& by_city, const AutoParameters& parameters, const Starts& starts,
              Budget& budget, Record& record, Random& random) {
    const Instance& instance = by_city.instance();
    const Tour any_tour = record.progress().best->tour;
    record.offer(starts.packed(any_tour, random), "packing");
    if (settle_without_search(by_city, any_tour, record, budget)) return;

    const int cities = instance.num_cities();
    const int items = instance.num_items();
    budget.expect(Schedule::sweep_seconds(parameters, cities, items) / budget.threads());
    Schedule schedule(parameters, cities, items, budget.threads(), budget.plans_by_iterations());
    const auto left = [&] { return schedule.left(budget.total(), budget.progress()); };

    Elite best({better_direction(by_city, starts.make(0, parameters.first_tour, random).tour)});
    schedule.note_legs(best.best().route().legs);
    const Neighbours neighbours = quadrant_neighbours(instance, parameters.neighbours, budget);
    const SearchContext context(by_city, neighbours, best.best(), budget);
    Phases phases(context, parameters, schedule, starts.tours(), budget, record, random);
    best = phases.scout(schedule.first_scouts(left()), best);
    best.keep(1);
    phases.reheat(best, schedule.warm_up(left()));
    phases.pack_best(best);

    while (!budget.exhausted()) {
        const double amount = schedule.epoch_amount(budget.spent(), left());
        const double end = left() - amount;  // What is left after the epoch.
        const EpochPlan epoch =
            schedule.epoch(amount, schedule.polishes() ? phases.integrality_gap(best) : 0);

        // Broad: new tours race, since chance decides the order in which each covers the map.
        Elite elite = phases.cool_scouts(phases.scout(epoch.scouting), epoch.founding);
        Elite varied = epoch.polishing > 0 ? elite : Elite();
        if (elite.size() > 0) phases.evolve(elite, epoch.race);
        // Earlier epochs join late, or they would drive out every new order.
        if (elite.size() == 0 || end < amount / 2) elite.admit({best.best()});

        // Deep: a few long searches from the best.
        phases.reheat(elite, schedule.deep(left() - end - epoch.polishing - epoch.refining.amount));
        phases.pack_best(elite);
        best.admit(elite.tours());

        // Refine: short searches, of which each member keeps the good parts.
        if (epoch.refining.amount > 0) {
            phases.evolve(elite, epoch.refining);
            phases.pack_best(elite);
            best.admit(elite.tours());
        }
        best.keep(parameters.tours_kept);

        // Polish: a search on whole items, where splitting them flatters the relaxation.
        if (epoch.polishing > 0) {
            varied.admit(best.tours());
            phases.polish_best(varied, epoch.polishing);
        }
    }
}

}  // namespace ttp
