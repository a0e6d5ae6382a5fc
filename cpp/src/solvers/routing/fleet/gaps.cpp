#include "solvers/routing/fleet/gaps.hpp"

#include <algorithm>
#include <utility>

#include "solvers/routing/fleet/estimate.hpp"

namespace ttp::routing::fleet {

namespace {

constexpr std::size_t most_cached_times = 1 << 22;
constexpr float closed = std::numeric_limits<float>::infinity();

/// Widens a limit, since what fits exactly must still fit as a float.
constexpr double generous = 1 + 1e-6;

}  // namespace

/// One gap's entries in its block.
class Gaps::Entry {
  public:
    Entry(std::vector<Block>& blocks, unsigned gap)
        : block_(blocks[gap / lanes]), lane_(gap % lanes) {}

    int& next() const { return block_.next[lane_]; }
    float operator[](Lanes Block::* field) const { return (block_.*field)[lane_]; }
    void set(Lanes Block::* field, double value) const {
        (block_.*field)[lane_] = static_cast<float>(value);
    }
    void add(Lanes Block::* field, double value) const {
        (block_.*field)[lane_] += static_cast<float>(value);
    }

  private:
    Block& block_;
    unsigned lane_;
};

Gaps::Gaps(const Jobs& jobs, const std::vector<int>& members, int num_routes,
           const Penalties& penalties)
    : jobs_(jobs),
      penalties_(penalties),
      num_members_(static_cast<int>(members.size())),
      column_of_job_(jobs.size(), -1),
      start_gaps_(num_routes),
      places_(members.size()),
      kind_of_gap_(members.size(), -1),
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
    Entry(blocks_, gap).set(&Block::base, closed);
}

int Gaps::start_gap(int route, int number) {
    std::vector<int>& owned = start_gaps_[route];
    if (number == static_cast<int>(owned.size())) {
        owned.push_back(static_cast<int>(places_.size()));
        places_.emplace_back();
        kind_of_gap_.push_back(-1);
        if (places_.size() > blocks_.size() * lanes) blocks_.push_back(closed_block());
    }
    return owned[number];
}

void Gaps::set_kind(int gap, int index) {
    kind_of_gap_[gap] = index;
    const Kind& kind = jobs_.kinds[index];
    const Entry entry(blocks_, gap);
    entry.set(&Block::rate, kind.rate);
    entry.set(&Block::pace, kind.pace);
    entry.set(&Block::waiting_rate, kind.waiting_rate);
    entry.set(&Block::per_load, kind.per_load);
    entry.set(&Block::slowdown, kind.slowdown);
    entry.set(&Block::surcharge, kind.surcharge);
}

void Gaps::describe(int index, const Itinerary& route, const Score& score,
                    const std::vector<Leg>& legs) {
    const Kind& kind = jobs_.kinds[route.kind];
    const int num_legs = static_cast<int>(legs.size());
    int num_start_gaps = 0;
    gap_of_leg_.resize(num_legs);
    for (int i = 0; i < num_legs; ++i) {
        const int job = i > 0 ? legs[i - 1].job : -1;
        const int gap = job < 0 ? start_gap(index, num_start_gaps++) : column_of_job_[job];
        gap_of_leg_[i] = gap;
        places_[gap] = {index, i};
        if (kind_of_gap_[gap] != route.kind) set_kind(gap, route.kind);
    }

    const bool is_idle = route.calls.empty() && !kind.always_drives;
    const double overtime = above(score.duration, kind.shift);
    describe_loads(route.kind, legs, is_idle ? kind.fixed_cost : -penalties_.lateness * overtime);
    if (jobs_.has_windows) describe_windows(legs);
    if (jobs_.duration_matters) describe_durations(kind, legs, kind.shift - score.duration);
    if (jobs_.load_matters) describe_slopes(kind, legs);

    const int first = jobs_.has_pinned_start(route);
    const int last = num_legs - 1 - jobs_.has_pinned_end(route);
    if (first > 0) Entry(blocks_, gap_of_leg_.front()).set(&Block::base, closed);
    if (last < num_legs - 1) Entry(blocks_, gap_of_leg_.back()).set(&Block::base, closed);
    for (int i = first; kind.reloads && i <= last; ++i) {
        const bool begins_trip = i == 0 || legs[i - 1].job < 0;
        if (begins_trip ? i + 1 == num_legs : i < last) continue;
        const Place place{index, i, begins_trip ? Place::OwnBefore : Place::OwnAfter};
        describe_own_trip(start_gap(index, num_start_gaps++), place, route.kind, legs);
    }
    const std::vector<int>& owned = start_gaps_[index];
    std::for_each(owned.begin() + num_start_gaps, owned.end(), [&](int unused) { close(unused); });
}

// A call replaces a leg, so a gap's base takes off what that leg costs, and the overload, lateness
// and waiting that the estimate will count again.

void Gaps::describe_loads(int kind_index, const std::vector<Leg>& legs, double route_base) {
    const Kind& kind = jobs_.kinds[kind_index];
    const double capacity = kind.capacity * generous;
    const int last = static_cast<int>(legs.size()) - 1;
    double trip_base = 0;
    double peak_after = 0;
    for (int i = last; i >= 0; --i) {
        const Leg& leg = legs[i];
        const Entry entry(blocks_, gap_of_leg_[i]);
        if (leg.job < 0) {  // The last leg of a trip.
            entry.next() = i == last ? num_members_ + 1 + kind_index : num_members_;
            trip_base = route_base - penalties_.overload * above(leg.peak_load, capacity);
            peak_after = 0;
        } else {
            entry.next() = gap_of_leg_[i + 1];
        }
        peak_after = std::max(peak_after, leg.load);
        entry.set(&Block::base, trip_base - kind.rate * leg.paid);
        entry.set(&Block::room_before, capacity - leg.peak_load);
        entry.set(&Block::room_after, capacity - peak_after);
    }
}

void Gaps::describe_windows(const std::vector<Leg>& legs) {
    double last_departure = infinity;  // From the end of the leg.
    for (int i = static_cast<int>(legs.size()) - 1; i >= 0; --i) {
        const Leg& leg = legs[i];
        const Call& call = *leg.to;
        const double last_arrival =
            std::min(std::max(last_departure - call.work.service, call.earliest), call.latest);
        last_departure = last_arrival - leg.time;
        const Entry entry(blocks_, gap_of_leg_[i]);
        entry.set(&Block::first_departure, leg.first_departure);
        entry.set(&Block::last_arrival, last_arrival * generous);
        entry.add(&Block::base, -penalties_.lateness * above(leg.first_departure, last_departure));
    }
}

void Gaps::describe_durations(const Kind& kind, const std::vector<Leg>& legs, double shift_left) {
    double first_departure = -infinity;  // From the end of the leg, to wait nowhere after it.
    for (int i = static_cast<int>(legs.size()) - 1; i >= 0; --i) {
        const Leg& leg = legs[i];
        const Call& call = *leg.to;
        const double first_arrival =
            std::min(std::max(first_departure - call.work.service, call.earliest), call.latest);
        first_departure = first_arrival - leg.time;
        const double wait = above(first_departure, leg.last_departure);
        const Entry entry(blocks_, gap_of_leg_[i]);
        entry.set(&Block::last_departure, leg.last_departure);
        entry.set(&Block::first_arrival, first_arrival);
        entry.set(&Block::shift_left, (shift_left + leg.time + wait) * generous);
        entry.add(&Block::base, -kind.waiting_rate * wait);
    }
}

void Gaps::describe_slopes(const Kind& kind, const std::vector<Leg>& legs) {
    const int num_legs = static_cast<int>(legs.size());
    const double per_load = kind.per_load;
    const double rate = kind.rate * per_load;
    const double surcharge = kind.surcharge;
    const auto added_cost = [&](const Leg& leg) {
        return rate * (leg.paid * leg.delay + leg.time * surcharge);
    };
    const auto added_time = [&](const Leg& leg) { return per_load * leg.time * leg.delay; };

    // Waiting absorbs a delay, so the time starts afresh there.
    double cost = 0;
    double time = 0;
    for (int i = 0; i < num_legs; ++i) {
        const Leg& leg = legs[i];
        const Entry entry(blocks_, gap_of_leg_[i]);
        entry.set(&Block::fullness, leg.load * per_load);
        entry.set(&Block::cost_before, cost);
        entry.set(&Block::time_before, time);
        cost += added_cost(leg);
        time = (time + added_time(leg)) * (leg.first_departure + leg.time >= leg.to->earliest);
        if (leg.job < 0) cost = time = 0;
    }
    for (int i = num_legs - 1; i >= 0 && jobs_.has_pickups; --i) {
        const Leg& leg = legs[i];
        const Entry entry(blocks_, gap_of_leg_[i]);
        if (leg.job < 0) cost = time = 0;
        time *= entry[&Block::last_arrival] < leg.to->latest;
        entry.set(&Block::cost_after, cost);
        entry.set(&Block::time_after, time);
        cost += added_cost(leg);
        time += added_time(leg);
    }
}

/// Derives the gap for a trip of its own from the gap of the leg at its place.
void Gaps::describe_own_trip(int gap, const Place& place, int kind_index,
                             const std::vector<Leg>& legs) {
    const Kind& kind = jobs_.kinds[kind_index];
    const Leg& leg = legs[place.position];
    places_[gap] = place;
    if (kind_of_gap_[gap] != kind_index) set_kind(gap, kind_index);

    // The seconds that the new trip has before it and after it, besides its own two legs.
    const double reload_time = kind.reload_call.work.service;
    double before = 0;
    double after = 0;
    double paid = reload_time;
    if (place.trip == Place::OwnBefore) {
        after = reload_time + leg.time;
        paid += leg.paid;
    } else {
        const double fullness = std::min(1.0, leg.load * kind.per_load);
        const double home = leg_time(legs[place.position - 1].to->stop, 0) * kind.pace /
                            (1 - kind.slowdown * fullness);
        before = home + reload_time;
        paid += home * (1 + kind.surcharge * fullness);
    }

    const Entry old(blocks_, gap_of_leg_[place.position]);
    const Entry own(blocks_, gap);
    const double overload = above(0, std::min(old[&Block::room_before], old[&Block::room_after]));
    own.next() = place.trip == Place::OwnBefore ? num_members_ : old.next();
    own.set(&Block::base, old[&Block::base] + kind.rate * paid + penalties_.overload * overload);
    for (const auto room : {&Block::room_before, &Block::room_after})
        own.set(room, kind.capacity * generous);
    for (const auto departure : {&Block::first_departure, &Block::last_departure})
        own.set(departure, old[departure] + before);
    for (const auto arrival : {&Block::first_arrival, &Block::last_arrival})
        own.set(arrival, old[arrival] - after);
    own.set(&Block::shift_left, old[&Block::shift_left] - before - after);
    if (!jobs_.load_matters) return;
    for (const auto none : {&Block::fullness, &Block::cost_before, &Block::cost_after,
                            &Block::time_before, &Block::time_after})
        own.set(none, 0);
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
    keys_[gap] = key_of_cost(closed);
    if (!(cost < limit)) return false;
    place = places_[gap];
    return true;
}

}  // namespace ttp::routing::fleet
