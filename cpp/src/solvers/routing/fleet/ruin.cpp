#include "solvers/routing/fleet/ruin.hpp"

#include <algorithm>

#include "run/parallel.hpp"

namespace ttp::routing::fleet {
namespace {

constexpr int hole = -1;  // Stands in for a removed call until the route is closed up.

}  // namespace

Neighbours find_neighbours(const Jobs& jobs, const Budget& budget) {
    Neighbours neighbours(jobs.size());
    parallel_for(budget, jobs.size(), [&](int job) {
        budget.throw_if_stopped();
        std::vector<std::pair<double, int>> others(jobs.size());
        const int stop = jobs.best_call(job).stop;
        for (int other = 0; other < jobs.size(); ++other)
            others[other] = {jobs.time(stop, jobs.best_call(other).stop), other};
        others[job].first = -1;
        const auto last = others.begin() + std::min(jobs.size(), num_neighbours);
        std::partial_sort(others.begin(), last, others.end());
        for (auto other = others.begin(); other != last; ++other)
            neighbours[job].push_back(other->second);
    });
    return neighbours;
}

Ruin::Ruin(Draft& draft, const Neighbours& neighbours, Random& random)
    : draft_(draft), jobs_(draft.jobs()), neighbours_(neighbours), random_(random) {
    double num_calls = 0;
    double num_trips = 0;
    for (const Itinerary& route : draft.routes()) {
        const auto reloads = std::count(route.calls.begin(), route.calls.end(), reload);
        num_calls += static_cast<double>(route.calls.size() - reloads);
        num_trips += static_cast<double>(reloads + !route.calls.empty());
    }
    longest_ = std::clamp<double>(num_calls / std::max(1.0, num_trips), 2, longest_string);
}

std::vector<int>& Ruin::around(int job) {
    if (random_.uniform() < tail_exchange_rate) exchange_tails(job);
    if (jobs_.kinds.size() > 1 && random_.uniform() < vehicle_exchange_rate) exchange_vehicles(job);

    // The lengths and the number of the strings are uniform, and multiply to `mean_removed`.
    const auto up_to = [&](double most) { return 1 + static_cast<int>(random_.uniform() * most); };
    int strings = up_to(4 * mean_removed / (1 + longest_) - 1);
    int unserved = 0;
    waiting_.clear();
    ruined_.clear();
    for (const int near : neighbours_[job]) {
        if (!draft_.has(near)) continue;
        if (draft_.route_of(near) < 0) {
            if (unserved++ < most_unserved_tried) waiting_.push_back(near);
        } else if (strings > 0) {
            strings -= remove_string(near, up_to(longest_));
        } else if (unserved == 0 || unserved >= most_unserved_tried) {
            break;
        }
    }
    leaves_a_choice_ = unserved > 0;
    for (const int waiting : waiting_) {
        draft_.unserve(waiting);
        leaves_a_choice_ = leaves_a_choice_ || !jobs_.best_call(waiting).is_required;
    }
    for (const int route : ruined_) close_up(route);
    return waiting_;
}

bool Ruin::has_pinned_call(int route) const {
    const Itinerary& itinerary = draft_.routes()[route];
    return jobs_.has_pinned_start(itinerary) || jobs_.has_pinned_end(itinerary);
}

/// Lets a neighbour follow `job`. In two routes, that exchanges all that comes after them. In one,
/// it reverses the calls between them, unless there are windows, which seldom allow that.
void Ruin::exchange_tails(int job) {
    const std::vector<int>& near = neighbours_[job];
    const int next = near[random_.below(std::min(static_cast<int>(near.size()), mean_removed))];
    if (next == job || !draft_.has(next)) return;
    const int one = draft_.route_of(job);
    const int other = draft_.route_of(next);
    if (one < 0 || other < 0 || has_pinned_call(one) || has_pinned_call(other)) return;
    if (one == other && jobs_.has_windows) return;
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
void Ruin::exchange_vehicles(int job) {
    const int one = draft_.route_of(job);
    const int other = random_.below(static_cast<int>(draft_.routes().size()));
    if (one < 0 || draft_.routes()[one].kind == draft_.routes()[other].kind) return;
    for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)}) {
        const Itinerary& route = draft_.routes()[from];
        const bool reloads = std::count(route.calls.begin(), route.calls.end(), reload) > 0;
        const Kind& taker = jobs_.kinds[draft_.routes()[to].kind];
        if (reloads && !taker.reloads) return;
        if (has_pinned_call(from) && taker.end_call.stop != jobs_.kinds[route.kind].end_call.stop)
            return;
    }
    std::swap(draft_.edit(one).calls, draft_.edit(other).calls);
    draft_.update(one);
    draft_.update(other);
}

/// Removes some calls round `job` from its trip. False if that stretch has been ruined already.
bool Ruin::remove_string(int job, int length) {
    const int route = draft_.route_of(job);
    const std::vector<int>& calls = draft_.routes()[route].calls;
    const int position = draft_.position_of(job);
    const int size = static_cast<int>(calls.size());
    constexpr int reach = 3 * longest_string / 2;
    int first = position;
    int last = position;
    while (first > std::max(0, position - reach) && calls[first - 1] != reload) --first;
    while (last < std::min(size, position + reach) && calls[last] != reload) ++last;
    if (std::count(calls.begin() + first, calls.begin() + last, hole) > 0) return false;

    // Half of the strings are split: some calls in their middle stay.
    length = std::min(length, last - first);
    int staying = 0;
    if (length > 1 && length < last - first && random_.coin()) {
        staying = 1;
        while (length + staying < last - first && random_.below(longest_string) > 0) ++staying;
    }
    const int span = length + staying;
    const int begin =
        random_.between(std::max(first, position - span + 1), std::min(position, last - span));
    const int split = begin + (staying > 0 ? random_.between(1, length - 1) : length);
    take_out(route, begin, split);
    take_out(route, split + staying, begin + span);
    return true;
}

void Ruin::take_out(int route, int first, int last) {
    std::vector<int>& calls = draft_.edit(route).calls;
    for (int i = first; i < last; ++i) {
        if (calls[i] != reload) waiting_.push_back(jobs_.calls[std::exchange(calls[i], hole)].job);
    }
    if (std::count(ruined_.begin(), ruined_.end(), route) == 0) ruined_.push_back(route);
}

/// Drops the holes and the empty trips of a route, and those reloads that its vehicle cannot make.
void Ruin::close_up(int route) {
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

}  // namespace ttp::routing::fleet
