#pragma once

#include <vector>

#include "model/routing.hpp"
#include "run/budget.hpp"
#include "solvers/routing/fleet/tuning.hpp"
#include "ttp/routing.hpp"

namespace ttp::routing::fleet {

/// The stop at which a route ends if it may end anywhere. All legs to it are free.
constexpr int anywhere = -1;

/// The number of the call that stands for a reload.
constexpr int reload = 0;

/// One way to serve a stop: its required items, and one choice of its optional ones.
/// Times count from the beginning of the working day.
struct Call {
    int stop = 0;
    int job = -1;
    bool is_required = false;
    bool is_pinned = false;  ///< The start's work comes first in a route, and an end's comes last.
    double earliest = 0;
    double latest = infinity;
    Work work = {};
};

/// A stop that has items. A plan makes at most one of its calls.
struct Job {
    int first_call = 0;  ///< The most valuable one.
    int num_calls = 0;
};

/// A kind of vehicle, in the units that the search uses.
struct Kind {
    int count = 0;
    double capacity = 0;
    double per_load = 0;   ///< The fullness that one unit of weight adds.
    double pace = 1;       ///< The factor on the matrix's times when it is empty.
    double slowdown = 0;   ///< The share of its speed that a full load takes.
    double surcharge = 0;  ///< The share that a full load adds to its cost.
    double rate = 0;       ///< The cost of a second.
    double waiting_rate = 0;
    double fixed_cost = 0;
    double shift = infinity;
    bool reloads = false;
    bool always_drives = false;  ///< A lone vehicle drives to its end even without a call.
    Call reload_call;
    Call end_call;
};

/// One vehicle's calls in order, without the start and the end.
struct Itinerary {
    int kind = 0;
    std::vector<int> calls;
};

/// A problem as the fleet search sees it.
class Jobs {
  public:
    explicit Jobs(const Problem& given);

    int size() const { return static_cast<int>(jobs.size()); }
    const Call& best_call(int job) const { return calls[jobs[job].first_call]; }
    double time(int from, int to) const { return to == anywhere ? 0 : problem.time(from, to); }

    /// Whether a route begins with the start's work, and whether it ends with its end's.
    bool has_pinned_start(const Itinerary& route) const {
        return !route.calls.empty() && route.calls[0] != reload && calls[route.calls[0]].stop == 0;
    }
    bool has_pinned_end(const Itinerary& route) const {
        const Call& last = calls[route.calls.empty() ? reload : route.calls.back()];
        return last.is_pinned && last.stop != 0;
    }

    Solution to_solution(const std::vector<Itinerary>& routes) const;

    /// If no call has the items that the solution takes at a stop, a lighter one replaces them.
    std::vector<Itinerary> to_routes(const Solution& solution) const;

    const Problem& problem;
    std::vector<Call> calls;
    std::vector<Job> jobs;
    std::vector<Kind> kinds;
    Call end_of_day;   ///< Follows the work at an end.
    double prize = 0;  ///< For serving a required stop: more than any plan costs or earns.
    int num_pinned = 0;

    /// The search skips what a problem does not have.
    bool has_windows = false;
    bool duration_matters = false;  ///< There are shifts, or waiting is paid.
    bool has_pickups = false;
    bool load_matters = false;
    bool load_slows = false;

  private:
    void add_job(int stop, const std::vector<int>& items);
    void add_kinds();

    std::vector<std::vector<int>> items_of_call_;
    Packing always_served_;  // The rows that only name the start or an end.
};

}  // namespace ttp::routing::fleet
