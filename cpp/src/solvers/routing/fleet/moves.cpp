#include "solvers/routing/fleet/moves.hpp"

#include <algorithm>

#include "run/parallel.hpp"

namespace ttp::routing::fleet {
namespace {

#define num_neighbours TUNE(NB, 64)
#define mean_removed TUNE(REM, 12)
#define most_in_a_string TUNE(LMAX, 10)
#define most_unserved_tried TUNE(UNS, 8)

constexpr int hole = -1;  // Stands in for a removed call until the route is closed up.

/// The time from one call to another, with the waiting and lateness that their windows force.
double remoteness(const Call& from, const Call& to, double time) {
    if (time == infinity) return infinity;
    const double stay = from.work.service + time;
    return time + TUNE(NWAIT, 0.2) * std::max(0.0, to.earliest - from.latest - stay) +
           TUNE(NLATE, 1) * std::max(0.0, from.earliest + stay - to.latest);
}

}  // namespace

Neighbours find_neighbours(const Jobs& jobs, const Budget& budget) {
    Neighbours neighbours(jobs.size());
    parallel_for(budget, jobs.size(), [&](int job) {
        budget.throw_if_stopped();
        std::vector<std::pair<double, int>> others(jobs.size());
        const Call& call = jobs.best_call(job);
        for (int other = 0; other < jobs.size(); ++other) {
            const Call& near = jobs.best_call(other);
            const double time = jobs.time(call.stop, near.stop);  // Reading a column is slow.
            others[other] = {std::min(remoteness(call, near, time), remoteness(near, call, time)), other};
        }
        others[job].first = -1;
        const auto last = others.begin() + std::min<int>(jobs.size(), num_neighbours);
        std::partial_sort(others.begin(), last, others.end());
        for (auto other = others.begin(); other != last; ++other)
            neighbours[job].push_back(other->second);
    });
    return neighbours;
}

RuinAndRecreate::RuinAndRecreate(Draft& draft, const Neighbours& neighbours, Random& random)
    : draft_(draft), jobs_(draft.jobs()), neighbours_(neighbours), random_(random) {
    double num_calls = 0;
    double num_trips = 0;
    for (const Itinerary& route : draft.routes()) {
        const auto reloads = std::count(route.calls.begin(), route.calls.end(), reload);
        num_calls += static_cast<double>(route.calls.size() - reloads);
        num_trips += static_cast<double>(reloads + !route.calls.empty());
        lowest_rate_ = std::min(lowest_rate_, jobs_.kinds[route.kind].rate);
    }
    longest_string_ =
        std::clamp<double>(num_calls / std::max(1.0, num_trips), 2.0, most_in_a_string);
}

bool RuinAndRecreate::step(int job, double allowed) {
    waiting_.clear();
    if (random_.uniform() < TUNE(TAILS, 0.1)) exchange_tails(job);
    if (jobs_.kinds.size() > 1 && random_.uniform() < TUNE(KINDS, 0.05)) exchange_vehicles(job);
    remove_strings(job);
    sort_waiting();
    return recreate(allowed);
}

/// Lets a neighbour follow `job`. In two routes, that exchanges all that comes after them. In one,
/// it reverses the calls between them.
void RuinAndRecreate::exchange_tails(int job) {
    const std::vector<int>& near = neighbours_[job];
    const int next = near[random_.below(std::min<int>(near.size(), TUNE(TAILNB, 12)))];
    if (next == job || !draft_.has(next)) return;
    const int one = draft_.route_of(job);
    const int other = draft_.route_of(next);
    if (one < 0 || other < 0) return;
    for (const int route : {one, other}) {
        const Itinerary& itinerary = draft_.routes()[route];
        if (jobs_.has_pinned_start(itinerary) || jobs_.has_pinned_end(itinerary)) return;
    }
    if (one == other && (jobs_.has_windows || !TUNE(REV, 1))) return;
    std::vector<int>& first = draft_.edit(one).calls;
    std::vector<int>& second = draft_.edit(other).calls;
    const auto after_job = first.begin() + draft_.position_of(job) + 1;
    const auto at_next = second.begin() + draft_.position_of(next);
    if (one == other) {
        at_next < after_job ? std::reverse(at_next + 1, after_job)
                            : std::reverse(after_job, at_next + 1);
    } else {
        tail_.assign(after_job, first.end());
        first.insert(first.erase(after_job, first.end()), at_next, second.end());
        second.insert(second.erase(at_next, second.end()), tail_.begin(), tail_.end());
        close_up(other);
    }
    close_up(one);
}

/// Gives the route of `job` to another kind of vehicle, which hands over its own route.
void RuinAndRecreate::exchange_vehicles(int job) {
    const int one = draft_.route_of(job);
    const int other = random_.below(static_cast<int>(draft_.routes().size()));
    if (one < 0 || draft_.routes()[one].kind == draft_.routes()[other].kind) return;
    for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)}) {
        const Itinerary& route = draft_.routes()[from];
        const bool reloads = std::count(route.calls.begin(), route.calls.end(), reload) > 0;
        if (reloads && !jobs_.kinds[draft_.routes()[to].kind].reloads) return;
        if (jobs_.has_pinned_start(route) || jobs_.has_pinned_end(route)) return;
    }
    std::swap(draft_.edit(one).calls, draft_.edit(other).calls);
    draft_.update(one);
    draft_.update(other);
}

void RuinAndRecreate::remove_strings(int job) {
    const double most_strings = 4 * mean_removed / (1 + longest_string_) - 1;
    int strings = 1 + static_cast<int>(random_.uniform() * most_strings);
    int unserved = most_unserved_tried;
    ruined_.clear();
    const int route = draft_.route_of(job);
    if (route >= 0 && random_.uniform() < TUNE(WHOLE, 0.01)) {
        const int size = static_cast<int>(draft_.routes()[route].calls.size());
        if (size <= 3 * most_in_a_string) {
            take_out(route, 0, size);
            --strings;
        }
    }
    for (const int near : neighbours_[job]) {
        if (!draft_.has(near)) continue;
        if (draft_.route_of(near) < 0) {
            if (unserved-- > 0) waiting_.push_back(near);
        } else if (strings > 0) {
            const std::size_t before = waiting_.size();
            remove_string(near, 1 + static_cast<int>(random_.uniform() * longest_string_));
            strings -= waiting_.size() > before;
        } else if (unserved == most_unserved_tried || unserved <= 0) {
            break;
        }
    }
    has_choice_ = unserved < most_unserved_tried ||
                  std::any_of(
                      waiting_.begin(), waiting_.end(),
                      [&](int j) { return !jobs_.best_call(j).is_required; });
    for (const int waiting : waiting_) draft_.unserve(waiting);
    for (const int ruined : ruined_) close_up(ruined);
}

/// Removes some calls round `job` from its trip, unless that stretch has been ruined already.
void RuinAndRecreate::remove_string(int job, int length) {
    const int route = draft_.route_of(job);
    const std::vector<int>& calls = draft_.routes()[route].calls;
    const int position = draft_.position_of(job);
    const int reach = TUNE(REACH, 15);
    int first = position;
    int last = position;
    while (first > std::max(0, position - reach) && calls[first - 1] != reload) --first;
    while (last < std::min<int>(calls.size(), position + reach) && calls[last] != reload) ++last;
    if (std::count(calls.begin() + first, calls.begin() + last, hole) > 0) return;

    // Half of the strings are split: some calls in their middle stay.
    length = std::min(length, last - first);
    int staying = 0;
    if (length > 1 && length < last - first && random_.uniform() < TUNE(SPLIT, 0.5)) {
        staying = 1;
        while (length + staying < last - first && random_.uniform() > TUNE(BETA, 0.1)) ++staying;
    }
    const int span = length + staying;
    const int begin =
        random_.between(std::max(first, position - span + 1), std::min(position, last - span));
    const int split = begin + (staying > 0 ? random_.between(1, length - 1) : length);
    take_out(route, begin, split);
    take_out(route, split + staying, begin + span);
}

void RuinAndRecreate::take_out(int route, int first, int last) {
    std::vector<int>& calls = draft_.edit(route).calls;
    for (int i = first; i < last; ++i) {
        if (calls[i] != reload) waiting_.push_back(jobs_.calls[std::exchange(calls[i], hole)].job);
    }
    if (std::count(ruined_.begin(), ruined_.end(), route) == 0) ruined_.push_back(route);
}

/// Drops the holes and the empty trips of a route, and those reloads that its vehicle cannot make.
void RuinAndRecreate::close_up(int route) {
    Itinerary& itinerary = draft_.edit(route);
    const Kind& kind = jobs_.kinds[itinerary.kind];
    std::vector<int>& calls = itinerary.calls;
    std::size_t size = 0;
    for (const int call : calls) {
        const bool may_reload = kind.reloads && size > 0 && calls[size - 1] != reload;
        if (call != hole && (call != reload || may_reload)) calls[size++] = call;
    }
    calls.resize(size > 0 && calls[size - 1] == reload ? size - 1 : size);
    draft_.update(route);
}

/// Draws the order in which the waiting jobs choose their places. Required jobs come first.
void RuinAndRecreate::sort_waiting() {
    const double weights[] = {TUNE(O0, 4),
                              TUNE(O1, 4),
                              TUNE(O2, 2),
                              TUNE(O3, 1),
                              jobs_.has_windows ? TUNE(O4, 2) : 0,
                              jobs_.has_windows ? TUNE(O5, 1) : 0,
                              jobs_.has_windows ? TUNE(O6, 1) : 0,
                              TUNE(O7, 0),
                              TUNE(O8, 0)};
    double draw = 0;
    for (double w : weights) draw += w;
    draw *= random_.uniform();
    int order = 0;
    while ((draw -= weights[order]) > 0 && order < 8) ++order;
    keyed_.clear();
    for (const int job : waiting_) {
        const Call& call = jobs_.best_call(job);
        const double weight = call.work.delivery + call.work.pickup;
        const double key = order == 0   ? random_.uniform()
                           : order == 1 ? -weight
                           : order == 2 ? -jobs_.time(0, call.stop)
                           : order == 3 ? jobs_.time(0, call.stop)
                           : order == 4 ? call.latest - call.earliest
                           : order == 5 ? call.earliest
                           : order == 6 ? -call.latest
                           : order == 7 ? -call.work.value
                                        : -call.work.value / (weight + 1e-9);
        keyed_.emplace_back(key, job);
    }
    // An insertion sort is quick for so few, and keeps ties in the same order with any compiler.
    for (std::size_t i = 1; i < keyed_.size(); ++i) {
        for (std::size_t j = i; j > 0 && keyed_[j].first < keyed_[j - 1].first; --j)
            std::swap(keyed_[j], keyed_[j - 1]);
    }
    waiting_.clear();
    for (const bool required : {true, false}) {
        for (const auto& [key, job] : keyed_) {
            if (jobs_.best_call(job).is_required == required) waiting_.push_back(job);
        }
    }
}

/// The least that inserting a job is likely to add, apart from waiting.
double RuinAndRecreate::least_cost(int job) const {
    const Call& call = jobs_.best_call(job);
    const double service = jobs_.jobs[job].num_calls == 1 ? call.work.service : 0;
    const double cost = lowest_rate_ * service - call.work.value;
    return call.is_required ? cost : std::min(0.0, cost);
}

bool RuinAndRecreate::recreate(double allowed) {
    double to_come = 0;
    int required_to_come = 0;
    for (const int job : waiting_) {
        to_come += least_cost(job);
        required_to_come += jobs_.best_call(job).is_required;
    }
    const auto has_missing_legs = [](const Score& score) { return score.missing_legs > 0; };
    int forced = has_choice_ && random_.uniform() < TUNE(FORCE, 0.2)
                     ? 1 + random_.below(TUNE(FORCEN, 3))
                     : 0;
    const bool may_give_up =
        TUNE(ABORT, 1) && forced == 0 &&
        std::none_of(draft_.scores().begin(), draft_.scores().end(), has_missing_legs);

    // One stop seldom pays for a vehicle or a long detour, so at times the first is forced on them.
    std::size_t next = 0;
    if (!waiting_.empty() && random_.uniform() < TUNE(OPEN, 0.02)) {
        const int route = random_.below(static_cast<int>(draft_.routes().size()));
        for (int i = 0; i < static_cast<int>(draft_.routes().size()) && next == 0; ++i) {
            const int idle = (route + i) % static_cast<int>(draft_.routes().size());
            if (!draft_.routes()[idle].calls.empty() || jobs_.best_call(waiting_[0]).is_pinned)
                continue;
            draft_.open(idle, waiting_[0]);
            to_come -= least_cost(waiting_[0]);
            required_to_come -= jobs_.best_call(waiting_[0]).is_required;
            next = 1;
        }
    }
    for (; next < waiting_.size(); ++next) {
        const int job = waiting_[next];
        const bool is_required = jobs_.best_call(job).is_required;
        const double least = draft_.change(required_to_come) + to_come - draft_.waiting_cost();
        if (may_give_up && least > allowed) return false;
        draft_.insert(job, forced-- > 0 ? Draft::Rule::Always : Draft::Rule::IfItPays, random_);
        to_come -= least_cost(job);
        required_to_come -= is_required;
    }
    return draft_.change() < allowed;
}

}  // namespace ttp::routing::fleet
