#include "api/setup.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "api/run.hpp"
#include "api/solver.hpp"
#include "model/feasibility.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/objective.hpp"
#include "moves/recombination.hpp"
#include "solvers/auto/cooling.hpp"
#include "solvers/auto/packing.hpp"
#include "solvers/enumeration.hpp"
#include "tour/construction.hpp"
#include "ttp/error.hpp"

namespace ttp {
namespace {

/// An instance whose best solution takes all items, and so has the quickest tour for the packing.
///
/// Each city gets one item, whose profit equals its weight. On any tour as quick as a simple one
/// under the whole load, the rent makes a unit of weight cost at most 1/2.
Instance with_packing_forced(const Instance& instance, const Packing& packing) {
    const std::vector<std::int64_t> weights = haul_of(instance, packing).weight_at;
    const std::int64_t load = std::accumulate(weights.begin(), weights.end(), std::int64_t{0});
    check_weight(instance, load);

    InstanceData data = instance.data();
    data.items.clear();
    for (int city = 0; city < instance.num_cities(); ++city) {
        if (weights[city] > 0) data.items.push_back({weights[city], weights[city], city});
    }
    const double slowness = instance.slowness(static_cast<double>(load));
    const double length = Route(instance, space_filling_tour(instance)).length();
    const double most_delay = instance.drag() * slowness * slowness * length;
    data.rent = most_delay > 0 ? std::min(0.5 / most_delay, limits::rent) : 1;
    return Instance(std::move(data));
}

}  // namespace

Solution Setup::anneal(const Solution& solution, std::optional<double> temperature, Budget& budget,
                       Random& random) const {
    const double sweeps = budget.total();
    if (sweeps < 1) throw InputError("the sweeps must be 1 or more");
    if (temperature && !(*temperature >= 0 && *temperature <= 100))
        throw InputError(message("the temperature must be from 0 to 100, not ", *temperature));
    evaluate(instance, solution);

    Record record(instance, budget, {});
    if (!settle_without_search(by_city, solution.tour, record, budget)) {
        const Survey& known = survey(budget);
        const SearchContext context{known.tables, budget};
        if (!temperature)
            temperature = known.schedule.coolings(sweeps, 1, 1).draw_temperature(random);
        const PricedTour cooled = cool(context, known.price(solution.tour), *temperature, 1,
                                       Span(budget, sweeps), random);
        pack_and_offer(context, known.map, cooled, sweeps, record, "packing");
    }
    return *record.progress().best;
}

Solution Setup::recombine(const Solution& first, const Solution& second, Budget& budget,
                          Random& random) const {
    Record record(instance, budget, {});
    record.offer(*with_plain_flags(first), "initial");
    record.offer(*with_plain_flags(second), "initial");
    if (!settle_without_search(by_city, first.tour, record, budget)) {
        const Survey& known = survey(budget);
        const SearchContext context{known.tables, budget};
        const PricedTour child =
            ttp::recombine(context, known.price(first.tour), known.price(second.tour), random);
        pack_and_offer(context, known.map, child, AutoParameters::short_sweeps, record,
                       "crossover");
    }
    return *record.progress().best;
}

Solution Setup::best_tour(const Packing& packing, Options options) const {
    const Instance forced = with_packing_forced(instance, packing);
    if (!options.time_limit && !options.iterations)
        options.time_limit = default_time_limit(instance) / 10;
    return {solve_with(forced, neighbours, options).solution.tour, packing};
}

Setup::Survey::Survey(const Instance& given, const Neighbours& nearby, const Tour& short_tour)
    : map(given, nearby),
      typical(better_direction(map.by_city, map.from_given(short_tour))),
      tables(map.by_city, map.neighbours, typical),
      schedule(parameters, given.num_cities(), 1, true) {
    schedule.note_legs(typical.route().legs);
    schedule.note_worth_spread(tables.worth_spread);
}

/// The tour is drawn with a fixed seed, so that no result depends on the calls before it.
const Setup::Survey& Setup::survey(const Budget& budget) const {
    const std::lock_guard lock(mutex_);
    if (survey_) return *survey_;

    Random random(0);
    const TourBuilder tours(instance, neighbours, "lk", nullptr, budget);
    const Tour tour = tours.build({AutoParameters::tour_kicks, 1}, random);
    budget.throw_if_stopped();
    return survey_.emplace(instance, tours.neighbours(), tour);
}

}  // namespace ttp
