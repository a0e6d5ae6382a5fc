#include "auto/auto.hpp"

#include <algorithm>

#include "auto/first_tours.hpp"
#include "auto/phases.hpp"
#include "exact/enumeration.hpp"

namespace ttp {

void run_auto(const ItemsByCity& by_city, const AutoParameters& parameters, const Starts& starts,
              Budget& budget, Record& record, Random& random) {
    const Instance& instance = by_city.instance();
    const Tour any_tour = record.progress().best->tour;
    record.offer(starts.packed(any_tour, random), "packing");
    if (settle_without_search(by_city, any_tour, record, budget)) return;

    const int cities = instance.num_cities();
    const int items = instance.num_items();
    budget.expect(Schedule::sweep_seconds(parameters, cities, items) / budget.threads());
    const Schedule schedule(parameters, cities, items, budget.threads(),
                            budget.plans_by_iterations());
    const auto left = [&] { return schedule.left(budget.size(), budget.progress()); };

    Elite best = first_tours(by_city, starts, schedule.first_tours(), parameters.first_tours,
                             budget, random);
    const Neighbours neighbours = quadrant_neighbours(instance, parameters.neighbours, budget);
    const SearchContext context(by_city, neighbours, best.best(), budget);
    Phases phases(context, parameters, schedule, starts.tours(), budget, record, random);
    phases.search(best, schedule.warm_up(left()));

    for (bool is_first = true; !budget.exhausted(); is_first = false) {
        const double size = schedule.epoch_size(left(), is_first);
        const EpochPlan epoch =
            schedule.epoch(size, schedule.polishes() ? phases.integrality_gap(best) : 0);
        const double end = left() - size + epoch.polishing;  // What is left when refining ends.

        // Broad: many new tours, briefly searched, then bred.
        Elite elite;
        if (epoch.broad) {
            phases.search(elite, *epoch.broad);
            phases.breed(elite, epoch.broad_breeding);
        } else {
            elite.admit({best.best()});
        }

        // Deep: a few long searches, which decide the order in which the tour covers the map.
        phases.search(elite, schedule.deep(epoch, left() - end - epoch.refining));

        // Refine: reheated clones of the best tours, bred. The last cycles take in earlier epochs.
        for (int cycles = parameters.refine_cycles; epoch.refining > 0 && !budget.stopped();
             --cycles) {
            const auto cycle = schedule.refinement(left() - end, std::max(1, cycles));
            if (!cycle) break;
            if (cycles <= 1) elite.admit({best.best()});
            elite.keep(cycle->survivors);
            phases.search(elite, cycle->clones);
            phases.breed(elite, left() - end);
        }

        // Polish: a search on whole items, where splitting them flatters the relaxation.
        if (epoch.polishing > 0) phases.polish_best(elite, epoch.polishing);

        best.admit(elite.tours());
        best.keep(parameters.tours_kept);
    }
}

}  // namespace ttp
