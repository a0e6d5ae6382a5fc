#include "ttp/front.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "run/checked_budget.hpp"
#include "solvers/front/rent_search.hpp"
#include "solvers/front/subset.hpp"
#include "solvers/front/true_front.hpp"
#include "tour/construction.hpp"
#include "ttp/error.hpp"

namespace ttp {
namespace {

Front chosen_from(const Archive& archive, const FrontOptions& options, std::uint64_t seed) {
    Front found;
    found.seed = seed;
    for (const int index : best_subset(archive, options.max_solutions, options.reference)) {
        found.solutions.push_back(archive.entries()[index].solution);
        found.evaluations.push_back(archive.entries()[index].evaluation);
    }
    return found;
}

/// The first fronts improve quickly, so they are shown more often.
double next_showing(double began, double ended) {
    constexpr double interval = 2;
    constexpr double most_share = 0.05;
    return ended + std::max(std::min(interval, ended), (ended - began) / most_share);
}

}  // namespace

Front front(const Instance& instance, const FrontOptions& options) {
    if (options.max_solutions < 2) throw InputError("a front needs room for at least 2 solutions");
    if (options.reference &&
        !(std::isfinite(options.reference->time) && std::isfinite(options.reference->profit)))
        throw InputError("the reference point must be two finite numbers");
    const std::uint64_t seed = options.seed ? *options.seed : std::random_device()();
    Budget budget =
        checked_budget(default_time_limit(instance), options.time_limit, {}, options.threads);
    Random random(seed);
    Archive archive;
    archive.add(instance, {space_filling_tour(instance), Packing(instance.num_items())});

    std::int64_t shown = archive.changes();
    double show_at = 0;
    const auto stopped = [&] {
        const double now = budget.elapsed();
        if (options.on_change && now >= show_at && shown != archive.changes()) {
            options.on_change(chosen_from(archive, options, seed));
            shown = archive.changes();
            show_at = next_showing(now, budget.elapsed());
        }
        if (options.callback && options.callback()) budget.stop(StopReason::Callback);
        return budget.stopped();
    };

    const bool is_whole = enumerate_front(instance, archive, budget.seconds(), stopped);
    if (!is_whole) search_rents(instance, options, solve, archive, budget, stopped, random);
    Front found = chosen_from(archive, options, seed);
    found.exact = is_whole && can_prove_front(instance, archive);
    return found;
}

}  // namespace ttp
