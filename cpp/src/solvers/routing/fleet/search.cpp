#include "solvers/routing/fleet/search.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>

#include "run/parallel.hpp"
#include "solvers/routing/fleet/annealing.hpp"
#include "solvers/routing/fleet/groups.hpp"

namespace ttp::routing::fleet {
namespace {

/// Steers one penalty so that its rule is kept for a set share of the time.
class Steering {
  public:
    Steering(double first, double highest)
        : penalty_(first), lowest_(first / 1000), highest_(std::max(first, highest)) {}

    double penalty() const { return penalty_; }

    /// While rounds meet no plan that keeps all rules, no penalty falls, and they rise ever faster.
    /// Otherwise the search could go on breaking one rule to mend another.
    void observe(double share_kept, int failed_rounds) {
        const bool is_kept = share_kept >= share_within_rule;
        if (is_kept && failed_rounds > 0) return;
        const double factor = std::pow(penalty_step, is_kept ? -1 : 1 + failed_rounds);
        penalty_ = std::clamp(penalty_ * factor, lowest_, highest_);
    }

  private:
    double penalty_, lowest_, highest_;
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
    double num_calls = 0;
    std::vector<Leg> legs;
    for (const Itinerary& route : routes) {
        schedule(jobs, route, {}, legs);
        num_calls += static_cast<double>(route.calls.size());
        for (const Leg& leg : legs) {
            scale.seconds += leg.time;
            scale.cost += leg.paid * jobs.kinds[route.kind].rate;
        }
    }
    scale = scale.seconds > 0 ? Scale{scale.seconds / num_calls, scale.cost / num_calls}
                              : Scale{1, jobs.kinds[0].rate};
    for (int job = 0; job < jobs.size(); ++job) {
        const Work& work = jobs.best_call(job).work;
        scale.weight += std::max(work.delivery, work.pickup) / jobs.size();
        scale.value += std::abs(work.value) / jobs.size();
    }
    if (scale.weight == 0) scale.weight = 1;
    return scale;
}

void add_in_use(const std::vector<Itinerary>& some, std::vector<Itinerary>& all) {
    std::copy_if(some.begin(), some.end(), std::back_inserter(all),
                 [](const Itinerary& route) { return !route.calls.empty(); });
}

/// Divides the routes into groups, and anneals each for a few steps a job.
std::deque<Annealing> anneal_groups(const Round& round, std::vector<Itinerary> routes,
                                    Budget& budget, Random& random) {
    const Jobs& jobs = round.jobs;
    const bool is_divisible = jobs.num_pinned < 2;  // Pinned jobs' places depend on each other.
    const int wanted = std::min((jobs.size() - 1) / most_jobs_of_a_group + 1,
                                static_cast<int>(routes.size()) / fewest_routes_of_a_group);
    std::vector<Group> groups =
        divide(jobs, std::move(routes), is_divisible ? std::max(1, wanted) : 1, random);
    const int num_groups = static_cast<int>(groups.size());

    // Threads that share a group make the result depend on their timing, which a run that is
    // limited by iterations must not.
    const bool may_share = is_divisible && !budget.max_iterations();
    const int sharing = may_share ? budget.threads() / std::gcd(budget.threads(), num_groups) : 1;
    const std::int64_t steps = std::int64_t{sharing} * steps_a_job_and_round * jobs.size();
    const std::int64_t iterations = std::max<std::int64_t>(
        1, std::min(steps / steps_an_iteration, budget.iterations_left()) / num_groups);

    std::deque<Annealing> annealings;
    for (Group& group : groups) annealings.emplace_back(round, std::move(group), iterations);
    parallel_for(budget, num_groups * sharing, random, [&](int task, Random& stream) {
        annealings[task / sharing].work(budget, stream);
    });
    budget.count(iterations * num_groups);
    return annealings;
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

void anneal(const Jobs& jobs, const std::vector<Itinerary>& first, std::vector<Itinerary> routes,
            Budget& budget, Random& random,
            const std::function<void(const std::vector<Itinerary>&)>& report) {
    if (jobs.size() == 0) return;
    const Neighbours neighbours = find_neighbours(jobs, budget);
    const Scale scale = scale_of(jobs, first);
    const double hot =
        std::max(first_temperature * scale.cost, first_temperature_in_values * scale.value);
    const double cold = last_temperature * scale.cost;

    // At first it costs a few temperatures to break a rule by one job's worth. At the highest,
    // it is cheaper to leave a required job out.
    const double first_price = first_penalty * hot;
    const double rate = scale.cost / scale.seconds;
    std::array steering = {Steering(first_price / scale.weight, 1e6 * jobs.prize / scale.weight),
                           Steering(first_price / scale.seconds, 1e3 * jobs.prize),
                           Steering(first_price / rate, 10 * jobs.prize / rate)};

    int failed_rounds = 0;
    while (!budget.exhausted()) {
        const Round round{jobs,
                          neighbours,
                          {steering[0].penalty(), steering[1].penalty(), steering[2].penalty()},
                          hot * std::pow(cold / hot, budget.progress())};
        std::vector<Itinerary> best;
        bool has_best = true;
        std::array<double, 3> shares_kept = {1, 1, 1};
        for (const Annealing& group :
             anneal_groups(round, std::exchange(routes, {}), budget, random)) {
            add_in_use(group.routes(), routes);
            if (group.best()) add_in_use(*group.best(), best);
            has_best = has_best && group.best();
            for (int rule = 0; rule < 3; ++rule) shares_kept[rule] *= group.shares_kept()[rule];
        }
        if (has_best) report(best);
        failed_rounds = has_best ? 0 : failed_rounds + 1;
        for (int rule = 0; rule < 3; ++rule)
            steering[rule].observe(shares_kept[rule], failed_rounds);
    }
}

}  // namespace ttp::routing::fleet
