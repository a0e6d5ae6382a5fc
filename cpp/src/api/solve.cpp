#include "ttp/solve.hpp"

#include <algorithm>
#include <cmath>

#include "api/run.hpp"
#include "api/solver.hpp"
#include "model/feasibility.hpp"
#include "model/message.hpp"
#include "packing/prices.hpp"
#include "tour/construction.hpp"
#include "ttp/error.hpp"

namespace ttp {

double default_time_limit(const Instance& instance, const std::string& algorithm) {
    return std::clamp(std::ceil(0.2 * std::pow(instance.num_cities(), 0.77)),
                      find_solver(algorithm, {}).patience, 600.0);
}

Result solve(const Instance& instance, const Options& options) {
    return solve_with(instance, LazyNeighbours(instance), options);
}

Result solve_with(const Instance& instance, const LazyNeighbours& neighbours,
                  const Options& options) {
    const Solver& solver = find_solver(options.algorithm, options.parameters);
    if (instance.num_cities() > solver.most_cities) {
        throw InputError(message(solver.about.name, " takes at most ", solver.most_cities,
                                 " cities, not ", instance.num_cities(), "; use auto"));
    }
    Run run(options, default_time_limit(instance, options.algorithm));
    const std::optional<Solution> initial = with_plain_flags(options.initial);
    const ItemsByCity by_city(instance);
    Record record(instance, run.budget, options.target);
    const PackingMethod packing =
        find_packing_method(options.packing.value_or(solver.about.packing));
    const TourBuilder tours(instance, neighbours, options.tour, options.tour_source.get(),
                            run.budget);
    const Starts starts(by_city, tours, packing, initial, run.budget, record);
    Random random(run.seed);

    // Something valid before any set-up. It carries no items, so it cannot flatter a solver.
    if (initial) {
        record.offer(*initial, "initial");
    } else {
        record.offer({space_filling_tour(instance), Packing(instance.num_items())}, "first");
    }
    return run.carry_out(record, [&] {
        solver.run({instance, by_city, starts, run.budget, record, random}, options.parameters);
    });
}

Packing pack(const Instance& instance, const Tour& tour, const std::string& method,
             std::uint64_t seed) {
    check_tour(tour, instance.num_cities());
    Random random(seed);
    return find_packing_method(method)(ItemsByCity(instance), Route(instance, tour), random,
                                       Budget());
}

}  // namespace ttp
