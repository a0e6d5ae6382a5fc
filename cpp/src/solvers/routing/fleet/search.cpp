#include "solvers/routing/fleet/search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>

#include "run/parallel.hpp"
#include "solvers/routing/fleet/groups.hpp"
#include "solvers/routing/fleet/moves.hpp"

namespace ttp::routing::fleet {
namespace {

constexpr int steps_an_iteration = 25;
#define jobs_of_a_group TUNE(GROUP, 150)
#define fewest_routes_of_a_group TUNE(MINR, 4)
#define steps_a_job_and_round TUNE(ROUND, 4)
#define first_temperature TUNE(T0, 0.8)
#define last_temperature TUNE(T1, 0.016)
#define feasible_share TUNE(FEAS, 0.3)

/// What a round of annealing made of one group.
struct Outcome {
    std::vector<Itinerary> routes;
    std::optional<std::vector<Itinerary>> best;  ///< Of those that broke no rule.
    std::array<double, 3> kept_rule =
        {};  ///< The shares of steps within capacity, on time, on roads.
};

Outcome anneal_group(const Jobs& jobs, const Group& group, const Neighbours& neighbours,
                     const Penalties& penalties, double temperature, std::int64_t iterations,
                     Budget& budget, Random& random) {
    Draft draft(jobs, group, penalties);
    RuinAndRecreate moves(draft, neighbours, random);
    Outcome outcome;
    Score total;
    std::pair best(1, infinity);
    const auto look_at_draft = [&] {
        total = {};
        for (const Score& score : draft.scores()) {
            total.cost += score.cost;
            total.overload += score.overload;
            total.lateness += score.lateness;
            total.missing_legs += score.missing_legs;
            total.required += score.required;
        }
        if (total.is_feasible() && std::pair(-total.required, total.cost) < best) {
            best = {-total.required, total.cost};
            outcome.best = draft.routes();
        }
    };
    look_at_draft();
    const double share = 1 / static_cast<double>(iterations * steps_an_iteration);
    for (std::int64_t i = 0; i < iterations && !budget.stopped(); ++i) {
        for (int step = 0; step < steps_an_iteration && !group.routes.empty(); ++step) {
            const int job = random.pick(group.jobs);
            if (moves.step(job, temperature * random.exponential())) look_at_draft();
            outcome.kept_rule[0] += share * (total.overload == 0);
            outcome.kept_rule[1] += share * (total.lateness == 0);
            outcome.kept_rule[2] += share * (total.missing_legs == 0);
        }
    }
    if (group.routes.empty()) outcome.kept_rule.fill(1);
    outcome.routes = draft.routes();
    return outcome;
}

/// Steers one penalty so that its rule is kept for a set share of the time.
class Steering {
  public:
    Steering(double first, double highest)
        : value_(first), lowest_(first / 1000), highest_(std::max(first, highest)) {}

    double value() const { return value_; }

    void observe(double share_kept) {
        rounds_broken_ = share_kept > 0 ? 0 : rounds_broken_ + 1;
        const double step = TUNE(STEP, 1.1);
        const double factor =
            share_kept < feasible_share ? std::pow(step, std::max(1, rounds_broken_)) : 1 / step;
        value_ = std::clamp(value_ * factor, lowest_, highest_);
    }

  private:
    double value_, lowest_, highest_;
    int rounds_broken_ = 0;
};

/// The size of a typical job in some routes.
struct Scale {
    double seconds = 0;  ///< Of driving.
    double cost = 0;     ///< Of driving.
    double weight = 0;
    double value = 0;
};

Scale scale_of(const Jobs& jobs, const std::vector<Itinerary>& routes) {
    Scale scale;
    double num_legs = 0;
    std::vector<Leg> legs;
    for (const Itinerary& route : routes) {
        schedule(jobs, route, {}, legs);
        num_legs += static_cast<double>(route.calls.size());
        for (const Leg& leg : legs) {
            scale.seconds += leg.time;
            scale.cost += leg.paid * jobs.kinds[route.kind].rate;
        }
    }
    if (scale.seconds == 0) scale = {num_legs = 1, jobs.kinds[0].rate};
    scale.seconds /= num_legs;
    scale.cost /= num_legs;
    for (int job = 0; job < jobs.size(); ++job) {
        const Work& work = jobs.best_call(job).work;
        scale.weight += std::max(work.delivery, work.pickup) / jobs.size();
        scale.value += std::abs(work.value) / jobs.size();
    }
    if (scale.weight == 0) scale.weight = 1;
    return scale;
}

int count_groups(const Jobs& jobs, int num_routes, const Budget& budget) {
    if (jobs.num_pinned > 1) return 1;  // Their places depend on each other.
    int count = static_cast<int>(std::ceil(jobs.size() / jobs_of_a_group));
    // With a limit on iterations, the result must not depend on the threads.
    if (!budget.max_iterations())
        count += (budget.threads() - count % budget.threads()) % budget.threads();
    return std::max(1, std::min<int>(count, num_routes / fewest_routes_of_a_group));
}

void add_in_use(const std::vector<Itinerary>& some, std::vector<Itinerary>& all) {
    std::copy_if(some.begin(), some.end(), std::back_inserter(all),
                 [](const Itinerary& route) { return !route.calls.empty(); });
}

}  // namespace

std::vector<Itinerary> first_routes(const Jobs& jobs, Random& random) {
    Group all;
    all.jobs.resize(jobs.size());
    std::iota(all.jobs.begin(), all.jobs.end(), 0);
    for (int kind = 0; kind < static_cast<int>(jobs.kinds.size()); ++kind)
        all.routes.insert(all.routes.end(), jobs.kinds[kind].count, {kind, {}});

    const Penalties forbidding{jobs.prize * 1e6, jobs.prize * 1e3, 1e15};
    Draft draft(jobs, all, forbidding);
    random.shuffle(all.jobs);
    std::stable_partition(all.jobs.begin(), all.jobs.end(),
                          [&](int job) { return jobs.best_call(job).is_required; });
    for (const int job : all.jobs) {
        draft.insert(job, Draft::Rule::IfFeasible, random);
        draft.keep();
    }
    std::vector<Itinerary> routes;
    add_in_use(draft.routes(), routes);
    return routes;
}

void anneal(const Jobs& jobs, std::vector<Itinerary> routes, Budget& budget, Random& random,
            const std::function<void(const std::vector<Itinerary>&)>& report) {
    if (jobs.size() == 0) return;
    const Neighbours neighbours = find_neighbours(jobs, budget);
    const Scale scale = scale_of(jobs, routes);
    const double hot = std::max(first_temperature * scale.cost, TUNE(TV, 0.1) * scale.value);
    const double cold = last_temperature * scale.cost;
    const double rate = scale.cost / scale.seconds;
    std::array steering = {
        Steering(TUNE(P0, 3) * hot / scale.weight, 1e6 * jobs.prize / scale.weight),
        Steering(TUNE(P1, 3) * hot / scale.seconds, 1e3 * jobs.prize),
        Steering(10 * hot / rate, 10 * jobs.prize / rate)};

    while (!budget.exhausted()) {
        const double temperature = hot * std::pow(cold / hot, budget.progress());
        const Penalties penalties{steering[0].value(), steering[1].value(), steering[2].value()};
        const int count = count_groups(jobs, static_cast<int>(routes.size()), budget);
        const std::vector<Group> groups = divide(jobs, std::move(routes), count, random);
        const int num_groups = static_cast<int>(groups.size());

        const auto wanted =
            static_cast<std::int64_t>(steps_a_job_and_round * jobs.size() / steps_an_iteration);
        const std::int64_t iterations =
            std::max<std::int64_t>(1, std::min(wanted, budget.iterations_left()) / num_groups);
        std::vector<Outcome> outcomes(num_groups);
        parallel_for(budget, num_groups, random, [&](int group, Random& stream) {
            outcomes[group] = anneal_group(jobs, groups[group], neighbours, penalties, temperature,
                                           iterations, budget, stream);
        });
        budget.count(iterations * num_groups);

        routes.clear();
        std::vector<Itinerary> best;
        bool is_feasible = true;
        std::array<double, 3> kept_rule = {1, 1, 1};
        for (const Outcome& outcome : outcomes) {
            add_in_use(outcome.routes, routes);
            if (outcome.best) add_in_use(*outcome.best, best);
            is_feasible = is_feasible && outcome.best;
            for (int rule = 0; rule < 3; ++rule) kept_rule[rule] *= outcome.kept_rule[rule];
        }
        if (is_feasible) report(best);
        for (int rule = 0; rule < 3; ++rule) steering[rule].observe(kept_rule[rule]);
        if (TUNE(LOG, 0) && random.below(TUNE(LOG, 0)) == 0) {
            double c = 0;
            std::vector<Leg> l;
            for (auto& r : routes) c += schedule(jobs, r, penalties, l).cost;
            std::printf("%.2f T %.3f cost %.1f routes %d pen %.3g %.3g kept %.2f %.2f feas %d\n",
                        budget.progress(), temperature, c, (int)routes.size(), penalties.overload,
                        penalties.lateness, kept_rule[0], kept_rule[1], is_feasible);
        }
    }
}

}  // namespace ttp::routing::fleet
