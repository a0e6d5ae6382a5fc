#include "solvers/routing/fleet/gaps.hpp"

#include <algorithm>

#include "solvers/routing/fleet/estimate.hpp"

namespace ttp::routing::fleet {

/// A gap in doubles, before it is stored. The fields are those of a Block.
struct Gaps::Summary {
    int next = 0;
    double base = 0;
    double load = 0, peak_before = 0, peak_after = 0;
    double first_departure = 0, last_departure = 0, first_arrival = 0, last_arrival = 0;
    double shift_left = 0;
    double cost_before = 0, cost_after = 0, time_before = 0, time_after = 0;
};

namespace {

constexpr std::size_t most_cached_times = 1 << 22;

/// What one more unit of weight on a leg adds to its cost, and to its time.
std::array<double, 2> slopes(const Kind& kind, const Leg& leg) {
    const double fullness = std::min(1.0, leg.load * kind.per_load);
    const double delay = kind.slowdown / (1 - kind.slowdown * fullness);
    return {kind.rate * kind.per_load * (leg.paid * delay + leg.time * kind.surcharge),
            kind.per_load * leg.time * delay};
}

}  // namespace

Gaps::Gaps(const Jobs& jobs, const std::vector<int>& members, int num_routes,
           const Penalties& penalties)
    : jobs_(jobs),
      penalties_(penalties),
      num_members_(static_cast<int>(members.size())),
      column_of_job_(jobs.size(), -1),
      start_gaps_(num_routes),
      places_(members.size()),
      blocks_(members.size() / lanes + 1, closed_block()),
      times_(std::min(members.size(), most_cached_times / (members.size() + 1))) {
    for (const int job : members) {
        column_of_job_[job] = static_cast<int>(stop_of_column_.size());
        stop_of_column_.push_back(jobs.best_call(job).stop);
    }
    stop_of_column_.push_back(0);
    for (const Kind& kind : jobs.kinds) stop_of_column_.push_back(kind.end_call.stop);
}

double Gaps::leg_time(int from, int to) const {
    const double seconds = jobs_.time(from, to);
    return seconds < infinity ? seconds : penalties_.missing_leg;
}

void Gaps::close(int gap) {
    places_[gap].route = -1;
    blocks_[gap / lanes].base[gap % lanes] = std::numeric_limits<float>::infinity();
}

int Gaps::start_gap(int route, int number) {
    std::vector<int>& owned = start_gaps_[route];
    if (number == static_cast<int>(owned.size())) {
        owned.push_back(static_cast<int>(places_.size()));
        places_.emplace_back();
        if (places_.size() > blocks_.size() * lanes) blocks_.push_back(closed_block());
    }
    return owned[number];
}

inline void Gaps::store(int gap, const Place& place, const Kind& kind, const Summary& summary) {
    places_[gap] = place;
    Block& block = blocks_[static_cast<unsigned>(gap) / lanes];
    const unsigned lane = static_cast<unsigned>(gap) % lanes;
    const auto set = [&](Lanes& field, double value) { field[lane] = static_cast<float>(value); };
    // What fits exactly must still fit as a float.
    constexpr double generous = 1 + 4e-7;
    block.next[lane] = summary.next;
    set(block.base, summary.base);
    set(block.rate, kind.rate);
    set(block.pace, kind.pace);
    set(block.room_before, kind.capacity * generous - summary.peak_before);
    set(block.room_after, kind.capacity * generous - summary.peak_after);
    if (jobs_.has_windows) {
        set(block.first_departure, summary.first_departure * (2 - generous));
        set(block.last_arrival, summary.last_arrival * generous);
    }
    if (jobs_.duration_matters) {
        set(block.last_departure, summary.last_departure);
        set(block.first_arrival, summary.first_arrival);
        set(block.waiting_rate, kind.waiting_rate);
        set(block.shift_left, summary.shift_left * generous);
    }
    if (jobs_.load_matters) {
        set(block.fullness, summary.load * kind.per_load);
        set(block.per_load, kind.per_load);
        set(block.slowdown, kind.slowdown);
        set(block.surcharge, kind.surcharge);
        set(block.cost_before, summary.cost_before);
        set(block.cost_after, summary.cost_after);
        set(block.time_before, summary.time_before);
        set(block.time_after, summary.time_after);
    }
}

void Gaps::describe(int index, const Itinerary& route, const Score& score,
                    const std::vector<Leg>& legs) {
    const Kind& kind = jobs_.kinds[route.kind];
    const int num_calls = static_cast<int>(route.calls.size());
    const int first_gap = jobs_.has_pinned_start(route);
    const int last_gap = num_calls - jobs_.has_pinned_end(route);
    const double reload_time = kind.reload_call.work.service;
    const double overtime = std::max(0.0, score.duration - kind.shift);
    const double opening_cost = num_calls > 0 || kind.always_drives ? 0 : kind.fixed_cost;

    if (jobs_.load_matters) {
        before_.assign(legs.size(), {});
        for (int i = 0; i < num_calls; ++i) {
            if (route.calls[i] == reload) continue;
            const auto [cost, time] = slopes(kind, legs[i]);
            const bool waits = legs[i].first_departure + legs[i].time < legs[i].to->earliest;
            before_[i + 1] = {before_[i][0] + cost, waits ? 0 : before_[i][1] + time};
        }
    }

    int num_start_gaps = 0;
    Summary gap;
    for (int i = num_calls; i >= 0; --i) {
        // Extend the summary of what follows by the call at the end of this leg.
        const Leg& leg = legs[i];
        const Call& call = *leg.to;
        if (i == num_calls) {
            gap.next = num_members_ + 1 + route.kind;
            gap.first_arrival = std::min(call.earliest, call.latest);
            gap.last_arrival = call.latest;
        } else {
            const double stay = call.work.service + legs[i + 1].time;
            const bool has_slack = gap.last_arrival - stay > call.latest;
            gap.next = call.job < 0 ? num_members_ : column_of_job_[call.job];
            gap.first_arrival =
                std::min(std::max(gap.first_arrival - stay, call.earliest), call.latest);
            gap.last_arrival =
                std::min(std::max(gap.last_arrival - stay, call.earliest), call.latest);
            if (call.job < 0) {
                gap.peak_after = gap.cost_after = gap.time_after = 0;
            } else if (jobs_.load_matters) {
                const auto [cost, time] = slopes(kind, legs[i + 1]);
                gap.cost_after += cost;
                gap.time_after = has_slack ? 0 : gap.time_after + time;
            }
        }
        gap.load = leg.load;
        gap.peak_before = leg.peak_load;
        gap.peak_after = std::max(gap.peak_after, leg.load);
        gap.first_departure = leg.first_departure;
        gap.last_departure = leg.last_departure;
        if (jobs_.load_matters)
            std::tie(gap.cost_before, gap.time_before) = std::pair(before_[i][0], before_[i][1]);

        // A call replaces this leg, and with it the waiting and lateness that arise here.
        const double wait = std::max(0.0, gap.first_arrival - (leg.last_departure + leg.time));
        const double late = !jobs_.has_windows
                                ? 0
                                : std::max(0.0, leg.first_departure + leg.time - gap.last_arrival);
        const double overload =
            std::max(0.0, std::max(gap.peak_before, gap.peak_after) - kind.capacity);
        const double saved = kind.waiting_rate * wait + penalties_.lateness * (late + overtime);
        gap.base = opening_cost - kind.rate * leg.paid - saved - penalties_.overload * overload;
        gap.shift_left = kind.shift - score.duration + leg.time + wait;

        const bool leaves_start = i == 0 || route.calls[i - 1] == reload;
        if (i < first_gap) continue;
        const int number =
            leaves_start ? start_gap(index, num_start_gaps++) : column_of_job_[legs[i - 1].to->job];
        store(number, {index, i}, kind, gap);
        if (i > last_gap) {
            blocks_[number / lanes].base[number % lanes] = std::numeric_limits<float>::infinity();
            continue;
        }
        if (!kind.reloads || (leaves_start ? i == num_calls : i < last_gap)) continue;

        // The call can also get a trip of its own, before this trip or after the last one.
        Summary own;
        own.first_departure = gap.first_departure;
        own.last_departure = gap.last_departure;
        own.first_arrival = gap.first_arrival;
        own.last_arrival = gap.last_arrival;
        if (leaves_start) {
            own.next = num_members_;
            own.first_arrival -= reload_time + leg.time;
            own.last_arrival -= reload_time + leg.time;
            own.base = kind.rate * reload_time - saved;
            own.shift_left = gap.shift_left - reload_time - leg.time;
        } else {
            const double fullness = std::min(1.0, leg.load * kind.per_load);
            const double home =
                leg_time(legs[i - 1].to->stop, 0) * kind.pace / (1 - kind.slowdown * fullness);
            own.next = gap.next;
            own.first_departure += home + reload_time;
            own.last_departure += home + reload_time;
            own.base =
                kind.rate * (home * (1 + kind.surcharge * fullness) + reload_time - leg.paid) -
                saved;
            own.shift_left = gap.shift_left - home - reload_time;
        }
        store(start_gap(index, num_start_gaps++),
              {index, i, leaves_start ? Place::OwnBefore : Place::OwnAfter}, kind, own);
    }
    const std::vector<int>& owned = start_gaps_[index];
    std::for_each(owned.begin() + num_start_gaps, owned.end(), [&](int unused) { close(unused); });
}

const Gaps::Times& Gaps::times_of(int job) {
    Times& times = times_[column_of_job_[job] % times_.size()];
    const int stop = jobs_.best_call(job).stop;
    const auto time = [&](int from, int to) { return static_cast<float>(leg_time(from, to)); };
    if (std::exchange(times.job, job) != job) {
        times.into.resize(num_members_);
        times.from.resize(stop_of_column_.size());
        for (int i = 0; i < num_members_; ++i) times.into[i] = time(stop_of_column_[i], stop);
        for (std::size_t i = 0; i < times.from.size(); ++i)
            times.from[i] = time(stop, stop_of_column_[i]);
    }
    if (times.into.size() < blocks_.size() * lanes)
        times.into.resize(blocks_.size() * lanes, time(0, stop));
    return times;
}

void Gaps::estimate(const Call& call) {
    const Times& times = times_of(call.job);
    keys_.resize(blocks_.size() * lanes);
    estimate_all({jobs_, penalties_, call, blocks_, times.into.data(), times.from.data()},
                 keys_.data());
}

bool Gaps::take_cheapest(double limit, Place& place, double& cost) {
    const int gap = index_of_least(keys_);
    cost = cost_of_key(keys_[gap]);
    keys_[gap] = key_of_cost(std::numeric_limits<float>::infinity());
    if (!(cost < limit)) return false;
    place = places_[gap];
    return true;
}

}  // namespace ttp::routing::fleet
