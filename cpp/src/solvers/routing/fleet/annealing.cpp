#include "solvers/routing/fleet/annealing.hpp"

#include <algorithm>

#include "solvers/routing/fleet/recreate.hpp"

namespace ttp::routing::fleet {

Annealing::Annealing(const Round& round, Group group, std::int64_t iterations)
    : round_(round),
      iterations_left_(iterations),
      group_(std::move(group)),
      version_of_route_(group_.routes.size()) {
    std::vector<Leg> legs;
    for (const Itinerary& route : group_.routes)
        scores_.push_back(schedule(round.jobs, route, round.penalties, legs));
    note_scores();
}

void Annealing::work(const Budget& budget, Random& random) {
    std::unique_lock lock(mutex_);
    Draft draft(round_.jobs, group_, round_.penalties);
    int seen = version_;
    lock.unlock();

    Ruin ruin(draft, round_.neighbours, random);
    Recreate recreate(draft, random);
    while (!draft.routes().empty() && iterations_left_-- > 0 && !budget.stopped()) {
        for (int step = 0; step < steps_an_iteration; ++step) {
            if (seen != version_) catch_up(draft, seen);
            std::vector<int>& waiting = ruin.around(random.pick(group_.jobs));
            const double allowed = round_.temperature * random.exponential();
            if (recreate.insert(waiting, ruin.leaves_a_choice(), allowed) && publish(draft, seen)) {
                draft.keep();
            } else {
                draft.undo();
            }
        }
        lock.lock();
        ++times_asked_;
        for (std::size_t rule = 0; rule < times_kept_.size(); ++rule)
            times_kept_[rule] += keeps_rule_[rule];
        lock.unlock();
    }
}

std::array<double, 3> Annealing::shares_kept() const {
    std::array<double, 3> shares = {1, 1, 1};
    for (std::size_t rule = 0; rule < shares.size() && times_asked_ > 0; ++rule)
        shares[rule] = static_cast<double>(times_kept_[rule]) / times_asked_;
    return shares;
}

void Annealing::catch_up(Draft& draft, int& seen) {
    std::unique_lock lock(mutex_);
    for (int route = 0; route < static_cast<int>(group_.routes.size()); ++route) {
        if (version_of_route_[route] <= seen) continue;
        for (const int call : draft.routes()[route].calls) {
            if (call != reload) draft.unserve(round_.jobs.calls[call].job);
        }
        draft.edit(route) = group_.routes[route];
    }
    seen = version_;
    lock.unlock();
    for (const int route : draft.edited()) draft.update(route);
    draft.keep();
}

bool Annealing::publish(const Draft& draft, int& seen) {
    const auto has_changed = [&](int route) { return draft.has_changed(route); };
    if (std::none_of(draft.edited().begin(), draft.edited().end(), has_changed)) return true;

    const std::lock_guard lock(mutex_);
    for (int route = 0; route < static_cast<int>(group_.routes.size()); ++route) {
        if (version_of_route_[route] <= seen) continue;
        if (has_changed(route)) return false;
        // Both threads may have inserted the same unserved job.
        for (const int call : group_.routes[route].calls) {
            if (call != reload && has_changed(draft.route_of(round_.jobs.calls[call].job)))
                return false;
        }
    }
    if (seen == version_++) ++seen;  // Otherwise the draft has yet to catch up.
    for (const int route : draft.edited()) {
        if (!has_changed(route)) continue;
        group_.routes[route] = draft.routes()[route];
        scores_[route] = draft.scores()[route];
        version_of_route_[route] = version_;
    }
    note_scores();
    return true;
}

void Annealing::note_scores() {
    Score total;
    for (const Score& score : scores_) {
        total.cost += score.cost;
        total.overload += score.overload;
        total.lateness += score.lateness;
        total.missing_legs += score.missing_legs;
        total.required += score.required;
    }
    keeps_rule_ = {total.overload == 0, total.lateness == 0, total.missing_legs == 0};
    const std::pair rank(-total.required, total.cost);
    if (total.is_feasible() && rank < best_rank_) {
        best_rank_ = rank;
        best_ = group_.routes;
    }
}

}  // namespace ttp::routing::fleet
