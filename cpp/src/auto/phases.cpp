#include "auto/phases.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "auto/deep_search.hpp"
#include "auto/first_tours.hpp"
#include "auto/population.hpp"
#include "moves/polish.hpp"
#include "packing/dynamic_programme.hpp"
#include "run/parallel.hpp"

namespace ttp {

/// Iterations are dealt out whole and only while they last, so that a run never exceeds them.
double Phases::share_of(double size, int task, int tasks, std::int64_t iterations_left) const {
    if (!budget_.plans_by_iterations()) return size * schedule_.workers() / tasks;
    const std::int64_t total =
        std::min<std::int64_t>(iterations_left, std::max(1LL, std::llround(size)));
    const std::int64_t share = total / tasks + (tasks - 1 - task < total % tasks);
    return static_cast<double>(share);
}

void Phases::offer(const PricedTour& tour, double effort, const char* step) {
    effort += parameters_.packing.an_element * (tour.size() + context_.instance.num_items());
    const double record = record_.objective();
    if (packing_bound(context_.by_city, tour.route(), tour.prices()) <
        record - 1e-9 * std::abs(record))
        return;
    record_.offer({tour.tour(),
                   price_packing(context_.by_city, tour.route(), tour.prices(), effort, budget_)},
                  step);
}

PricedTour Phases::cool(PricedTour start, double temperature, Span span, Random& random) {
    return deep_search(
        context_, parameters_.deep_search, std::move(start), temperature, span, random,
        [&](const PricedTour& tour) { offer(tour, parameters_.packing.quick, "deep search"); });
}

void Phases::search(Elite& elite, const Searches& plan) {
    if (plan.is_single) {
        elite.admit({cool(elite.best(), plan.hottest, Span(budget_, plan.size), random_)});
        return offer(elite.best(), parameters_.packing.careful, "packing");
    }
    const int count = plan.count;
    const std::int64_t left = budget_.iterations_left();
    const double deadline = budget_.elapsed() + plan.size / budget_.size() * budget_.seconds();
    std::vector<PricedTour> found(count);
    parallel_for(budget_, count, random_, [&](int task, Random& random) {
        if (budget_.stopped() || (task >= schedule_.batch() && budget_.elapsed() > deadline))
            return;
        const double share = share_of(plan.size, task, count, left);
        if (share == 0 && budget_.plans_by_iterations()) return;
        const Span span(budget_, share, std::min(count, budget_.threads()));
        const double temperature =
            plan.coolest * std::pow(plan.hottest / plan.coolest, (task + random.uniform()) / count);
        const bool is_fresh = elite.size() == 0 || random.uniform() < plan.fresh;
        found[task] = cool(
            is_fresh
                ? better_direction(context_.by_city, tours_.build(parameters_.later_tours, random))
                : elite.pick(count, random),
            temperature, span, random);
    });
    elite.admit(std::move(found));
    if (budget_.stopped() || elite.size() == 0) throw Interrupted();
    offer(elite.best(), parameters_.packing.careful, "packing");
}

void Phases::breed(Elite& elite, double size) {
    const BreedingParameters& breeding = parameters_.breeding;
    const int members = elite.size();
    if (members < 2) return;
    const int intake = 1 + elite.best().size() / breeding.cities_per_intake;
    Population population(context_, elite.tours());
    double best = elite.best().relaxed_objective();
    int idle = 0;

    for (Span span(budget_, size); idle < breeding.patience && !span.over();
         span.count(1 + members / breeding.members_per_sweep)) {
        const int changed = population.breed(breeding.children, intake, random_);
        idle = changed * breeding.few > members ? 0 : idle + 1;
        if (population.best().relaxed_objective() > best) {
            best = population.best().relaxed_objective();
            idle = 0;
            offer(population.best(), parameters_.packing.quick, "crossover");
        }
    }
    elite = {};
    elite.admit(population.members());
    offer(elite.best(), parameters_.packing.careful, "packing");
}

double Phases::integrality_gap(const Elite& elite) {
    const int count = std::min(parameters_.polish.sampled_tours, elite.size());
    double sum = 0;
    for (int rank = 0; rank < count; ++rank) {
        const PricedTour& tour = elite.tours()[rank];
        const Solution solution{tour.tour(),
                                price_packing(context_.by_city, tour.route(), tour.prices(),
                                              parameters_.packing.sampled, budget_)};
        sum += (tour.relaxed_objective() - record_.offer(solution, "packing")) /
               (context_.instance.rent() * tour.mean_leg() * tour.prices().slowness[0] + 1e-300);
    }
    return sum / count;
}

void Phases::polish_best(const Elite& elite, double size) {
    const Solution record = *record_.progress().best;
    const int runs = schedule_.polish_searches(size);
    const std::int64_t left = budget_.iterations_left();
    parallel_for(budget_, runs, random_, [&](int task, Random& random) {
        const PricedTour& tour = elite.pick(elite.size(), random);
        const Solution start =
            task == 0 ? record
                      : Solution{tour.tour(),
                                 threshold_packing(context_.by_city, tour.route(), tour.prices())};
        const Span span(budget_, share_of(size, task, runs, left),
                        std::min(runs, budget_.threads()));
        const double temperature = parameters_.polish.hottest *
                                   std::pow(parameters_.polish.coolest_share, random.uniform());
        polish(context_, start, temperature, span, random, [&](const LoadedTour& best) {
            if (best.objective() + best.tolerance() >= record_.objective())
                record_.offer(best.solution(), "polish");
        });
    });
}

}  // namespace ttp
