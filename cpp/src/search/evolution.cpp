#include "search/evolution.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "packing/dynamic_programme.hpp"
#include "run/parallel.hpp"
#include "search/deep_search.hpp"
#include "search/polish.hpp"
#include "search/population.hpp"

namespace ttp {
namespace {

constexpr double quick_packing = 1e5;  // Efforts of price_packing().
constexpr double careful_packing = 2e7;

}  // namespace

/// Iterations are dealt out whole and only while they last, so that a run never exceeds them.
double Evolution::share_of(double size, int task, int tasks, std::int64_t iterations_left) const {
    if (!budget_.plans_by_iterations()) return size * plan_.workers / tasks;
    const std::int64_t total =
        std::min<std::int64_t>(iterations_left, std::max(1LL, std::llround(size)));
    const std::int64_t share = total / tasks + (tasks - 1 - task < total % tasks);
    return static_cast<double>(share);
}

void Evolution::offer(const PricedTour& tour, double effort, const char* step) {
    effort += 30.0 * (tour.size() + landscape_.instance.num_items());  // A few passes in any case.
    const double record = record_.objective();
    if (packing_bound(landscape_.stock, tour.route(), tour.prices()) <
        record - 1e-9 * std::abs(record))
        return;
    record_.offer({tour.tour(),
                   price_packing(landscape_.stock, tour.route(), tour.prices(), effort, budget_)},
                  step);
}

PricedTour Evolution::search(PricedTour start, double temperature, Span span, Random& random) {
    return deep_search(landscape_, std::move(start), temperature, span, random,
                       [&](const PricedTour& tour) { offer(tour, quick_packing, "deep search"); });
}

void Evolution::deepen(Elite& elite, double size, double temperature) {
    elite.admit({search(elite.best(), temperature, Span(budget_, size), random_)});
    offer(elite.best(), careful_packing, "packing");
}

void Evolution::explore(Elite& elite, double size, double depth, double cold, double hot,
                        double fresh) {
    const int count =
        plan_.batch * std::max(1, static_cast<int>(std::lround(turns(size) / depth / plan_.batch)));
    const std::int64_t left = budget_.iterations_left();
    const double deadline = budget_.elapsed() + size / budget_.size() * budget_.seconds();
    std::vector<PricedTour> found(count);
    parallel_for(budget_, count, random_, [&](int task, Random& random) {
        if (budget_.stopped() || (task >= plan_.batch && budget_.elapsed() > deadline)) return;
        const double share = share_of(size, task, count, left);
        if (share == 0 && budget_.plans_by_iterations()) return;
        const Span span(budget_, share, std::min(count, budget_.threads()));
        const double temperature = cold * std::pow(hot / cold, (task + random.uniform()) / count);
        const bool is_fresh = elite.size() == 0 || random.uniform() < fresh;
        found[task] = search(is_fresh ? new_tour_(random) : elite.pick(count, random), temperature,
                             span, random);
    });
    elite.admit(std::move(found));
    if (budget_.stopped() || elite.size() == 0) throw Interrupted();
    offer(elite.best(), careful_packing, "packing");
}

void Evolution::breed(Elite& elite, double size) {
    constexpr int children = 30;
    constexpr int patience = 8;              // Generations in which few members change.
    constexpr int cities_per_intake = 1000;  // Several children at once save O(n) work on each.
    const int members = elite.size();
    if (members < 2) return;
    const int intake = 1 + elite.best().size() / cities_per_intake;
    Population population(landscape_, elite.tours());
    double best = elite.best().fitness();
    int idle = 0;

    for (Span span(budget_, size); idle < patience && !span.over(); span.count(1 + members / 16)) {
        const int changed = population.breed(children, intake, random_);
        idle = changed * 8 > members ? 0 : idle + 1;
        if (population.best().fitness() > best) {
            best = population.best().fitness();
            idle = 0;
            offer(population.best(), quick_packing, "crossover");
        }
    }
    elite = {};
    elite.admit(population.members());
    offer(elite.best(), careful_packing, "packing");
}

double Evolution::coarseness(const Elite& elite) {
    constexpr int sample = 8;
    const int count = std::min(sample, elite.size());
    double sum = 0;
    for (int rank = 0; rank < count; ++rank) {
        const PricedTour& tour = elite.tours()[rank];
        const Solution solution{tour.tour(),
                                price_packing(landscape_.stock, tour.route(), tour.prices(),
                                              10 * quick_packing, budget_)};
        sum += (tour.fitness() - record_.offer(solution, "packing")) /
               (landscape_.instance.rent() * tour.mean_leg() * tour.prices().slowness[0] + 1e-300);
    }
    return sum / count;
}

void Evolution::polish_best(const Elite& elite, double size) {
    const Solution record = *record_.progress().best;
    constexpr double turns_each = 150;
    constexpr double hottest = 0.8;
    const int runs =
        plan_.batch * std::max(2, static_cast<int>(turns(size) / turns_each / plan_.batch));
    const std::int64_t left = budget_.iterations_left();
    parallel_for(budget_, runs, random_, [&](int task, Random& random) {
        const PricedTour& tour = elite.pick(elite.size(), random);
        const Solution start =
            task == 0 ? record
                      : Solution{tour.tour(),
                                 sweep_packing(landscape_.stock, tour.route(), tour.prices())};
        const Span span(budget_, share_of(size, task, runs, left),
                        std::min(runs, budget_.threads()));
        const double temperature = hottest * std::pow(0.2, random.uniform());
        polish(landscape_, start, temperature, span, random, [&](const LoadedTour& best) {
            if (best.objective() + best.tolerance() >= record_.objective())
                record_.offer(best.solution(), "polish");
        });
    });
}

}  // namespace ttp
