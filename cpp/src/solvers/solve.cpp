#include "ttp/solve.hpp"

#include <algorithm>
#include <cmath>
#include <new>
#include <random>
#include <utility>

#include "model/feasibility.hpp"
#include "model/message.hpp"
#include "packing/prices.hpp"
#include "run/checked_budget.hpp"
#include "run/supervise.hpp"
#include "solvers/solver.hpp"
#include "tour/construction.hpp"
#include "ttp/error.hpp"

namespace ttp {

double default_time_limit(const Instance& instance, const std::string& algorithm) {
    return std::clamp(std::ceil(0.2 * std::pow(instance.num_cities(), 0.77)),
                      find_solver(algorithm, {}).patience, 600.0);
}

Result solve(const Instance& instance, const Options& given) {
    Options options = given;
    if (options.initial) {  // The searches multiply by flags.
        for (std::uint8_t& flag : options.initial->packing) flag = flag != 0;
    }
    const Solver& solver = find_solver(options.algorithm, options.parameters);
    if (instance.num_cities() > solver.most_cities) {
        throw InputError(message(solver.about.name, " takes at most ", solver.most_cities,
                                 " cities, not ", instance.num_cities(), "; use auto"));
    }
    if (options.target && std::isnan(*options.target))
        throw InputError("the target must be a number");
    Budget budget = checked_budget(default_time_limit(instance, options.algorithm),
                                   options.time_limit, options.iterations, options.threads);
    const std::uint64_t seed = options.seed ? *options.seed : std::random_device()();
    const ItemsByCity by_city(instance);
    Record record(instance, budget, options.target);
    const PackingMethod packing =
        find_packing_method(options.packing.value_or(solver.about.packing));
    const TourBuilder tours(instance, options.tour, options.tour_source.get(), budget);
    const Starts starts(by_city, tours, packing, options.initial, budget, record);
    Random random(seed);

    // Something valid before any set-up. It carries no items, so it cannot flatter a solver.
    if (options.initial) {
        record.offer(*options.initial, "initial");
    } else {
        record.offer({space_filling_tour(instance), Packing(instance.num_items())}, "first");
    }

    const auto search = [&] {
        try {
            solver.run({instance, by_city, starts, budget, record, random}, options.parameters);
        } catch (const Interrupted&) {
            return;  // The budget knows why.
        }
    };
    std::shared_ptr<const Solution> shown;
    const auto watch = [&] {
        if (!given.callback) return false;
        Progress progress = record.progress();
        progress.improved = std::exchange(shown, progress.best) != progress.best;
        return given.callback(progress);
    };

    bool out_of_memory = false;
    try {
        supervise(budget, search, watch);
    } catch (const std::bad_alloc&) {
        out_of_memory = true;
    }
    Result result = record.result();
    result.seed = seed;
    if (out_of_memory) result.stop_reason = StopReason::Memory;
    return result;
}

Packing pack(const Instance& instance, const Tour& tour, const std::string& method,
             std::uint64_t seed) {
    check_tour(tour, instance.num_cities());
    Random random(seed);
    return find_packing_method(method)(ItemsByCity(instance), Route(instance, tour), random,
                                       Budget());
}

}  // namespace ttp
