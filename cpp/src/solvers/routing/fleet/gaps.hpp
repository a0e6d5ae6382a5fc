#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "solvers/routing/fleet/schedule.hpp"

namespace ttp::routing::fleet {

/// A place at which a call can be inserted.
struct Place {
    enum Trip : std::uint8_t { Same, OwnBefore, OwnAfter };

    int route = -1;
    int position = 0;  ///< The index in the route of the call that follows.
    Trip trip = Same;  ///< With a trip of its own, the call comes before or after a new reload.
};

/// All gaps between the calls of some routes. It estimates what a call would add in each of them,
/// in constant time for a gap and many gaps at once.
///
/// A gap holds summaries of its route before and after it, as in Vidal et al. (2013). The estimate
/// is exact up to rounding, unless load slows the vehicles: then it tends to be too low.
class Gaps {
  public:
    static constexpr int lanes = 32;
    using Lanes = std::array<float, lanes>;

    /// The summaries of many gaps, laid out for vector instructions.
    struct alignas(64) Block {
        std::array<int, lanes> next;  ///< The column of the stop that follows.
        Lanes base;                   ///< What a call adds here, apart from its own legs and rules.
        Lanes rate, pace;
        Lanes room_before, room_after;  ///< For a delivery, and for a pickup.
        Lanes first_departure, last_arrival;
        Lanes last_departure, first_arrival, waiting_rate, shift_left;
        Lanes fullness, per_load, slowdown, surcharge;
        Lanes cost_before, cost_after;  ///< What a unit of weight adds to the trip's other legs,
        Lanes time_before, time_after;  ///< in money and in seconds.
    };

    /// `members` are the jobs that the routes may serve.
    Gaps(const Jobs& jobs, const std::vector<int>& members, int num_routes,
         const Penalties& penalties);

    bool has(int job) const { return column_of_job_[job] >= 0; }

    /// The gap that follows a job. Its route is -1 if the job is unserved.
    const Place& after(int job) const { return places_[column_of_job_[job]]; }

    /// Replaces the gaps of a route, given its schedule.
    void describe(int index, const Itinerary& route, const Score& score,
                  const std::vector<Leg>& legs);
    void remove(int job) { close(column_of_job_[job]); }

    /// Estimates the cost of `call` in every gap, with its service and without its value.
    void estimate(const Call& call);

    /// Hands out the gaps of the last estimate, the cheapest first. False if none is left below
    /// `limit`.
    bool take_cheapest(double limit, Place& place, double& cost);

  private:
    class Entry;

    /// The times from each gap to one job, and from that job to each column.
    struct Times {
        int job = -1;
        std::vector<float> into, from;
    };

    double leg_time(int from, int to) const;
    const Times& times_of(int job);
    int start_gap(int route, int number);
    void close(int gap);
    void set_kind(int gap, int index);
    void describe_loads(int kind_index, const std::vector<Leg>& legs, double route_base);
    void describe_windows(const std::vector<Leg>& legs);
    void describe_durations(const Kind& kind, const std::vector<Leg>& legs, double shift_left);
    void describe_slopes(const Kind& kind, const std::vector<Leg>& legs);
    void describe_own_trip(int gap, const Place& place, int kind_index,
                           const std::vector<Leg>& legs);

    const Jobs& jobs_;
    const Penalties& penalties_;

    // The gap after a job has the number of the job's column. Those that leave the start follow.
    int num_members_;
    std::vector<int> column_of_job_;
    std::vector<int> stop_of_column_;           // The members, the start, and each kind's end.
    std::vector<std::vector<int>> start_gaps_;  // For each route.
    std::vector<Place> places_;
    std::vector<int> kind_of_gap_;
    std::vector<Block> blocks_;
    std::vector<Times> times_;        // A cache, with a fixed slot for each job.
    std::vector<std::int32_t> keys_;  // The estimates, as whole numbers in the same order.
    std::vector<int> gap_of_leg_;     // Of the route that is being described.
};

}  // namespace ttp::routing::fleet
