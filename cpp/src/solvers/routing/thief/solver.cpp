#include "solvers/routing/thief/solver.hpp"

#include "model/orienteering.hpp"
#include "solvers/routing/single/annealing.hpp"
#include "solvers/routing/single/population.hpp"
#include "solvers/routing/thief/subproblems.hpp"
#include "solvers/routing/thief/thinning.hpp"

namespace ttp::routing {

Solution brought_in_time(const orienteering::Problem& problem, Solution solution) {
    const Instance& instance = problem.instance();
    std::vector<std::uint8_t> is_dropped(instance.num_cities());
    for (std::size_t count = 1; !is_in_time(problem, solution); count *= 2) {
        if (solution.tour.empty()) return {{}, Packing(instance.num_items())};
        for (std::size_t k = 0; k < count && !solution.tour.empty(); ++k) {
            is_dropped[solution.tour.back()] = 1;
            solution.tour.pop_back();
        }
        for (int item = 0; item < instance.num_items(); ++item) {
            if (is_dropped[instance.items()[item].city]) solution.packing[item] = 0;
        }
    }
    return solution;
}

void solve_thief(const orienteering::Problem& problem, const std::optional<Solution>& initial,
                 Budget& budget, const Report& report, Random& random) {
    constexpr int most_stops = 1500;  // A longer route has no population, and is cut into parts.
    const Thief thief(problem, budget);
    Search search{thief, budget, report, random};
    const Path richest(thief, thief.packed_at(thief.useful_stops, 0));
    const Multipliers guess{search.guess_time_price(richest.goods().profit), 0};
    search.best = thief.as_candidate({{}, Packing(thief.items.size())}, guess);
    search.offer(thief.repacked({}, guess, -1, Thief::whole_route_effort), "packing");
    if (thief.useful_stops.empty()) return;

    search.start_from(waypoints(thief, random), Tuning::child_temperature);
    search.offer(thinned_tour(thief, guess.time / 10, random), "thinning");
    if (initial) search.offer(thief.as_candidate(*initial, search.best.multipliers), "initial");
    while (!budget.exhausted()) {
        if (sweep_size(search.best.solution.tour) > most_stops) {
            anneal_subproblems(thief, search, most_stops);
        } else {
            run_epoch(search);
        }
    }
}

}  // namespace ttp::routing
