#pragma once

#include <functional>
#include <tuple>

#include "solvers/routing/problem/task.hpp"
#include "ttp/solution.hpp"

namespace ttp::routing {

/// The Lagrange multipliers of the two limits.
struct Multipliers {
    double time = 0;    ///< The price of a unit of time, on top of what the task charges for it.
    double weight = 0;  ///< The price of a unit of capacity.
};

/// A solution within the capacity, and the multipliers that led to it. One that is late has an
/// objective of minus infinity, so that late solutions compare by their time.
struct Candidate {
    Solution solution;
    double objective = -infinity;
    double time = infinity;
    Multipliers multipliers;

    bool exists() const { return time < infinity; }
    bool beats(const Candidate& other) const {
        return std::tuple(objective, other.time) > std::tuple(other.objective, time);
    }
};

/// A candidate with these scores and no solution yet. It does not exist if it is too heavy, or if
/// it is late and the task forbids that.
inline Candidate scored(const Task& task, const Travel& travel, const Goods& goods) {
    const double time = task.time_of(travel, goods);
    const bool is_late = time > task.max_time;
    if (goods.weight > task.capacity || (is_late && !task.may_be_late)) return {};
    return {{}, is_late ? -infinity : task.objective_of(travel, goods), time, {}};
}

/// Takes a solution that may be the run's best, and the step that found it, from any thread.
using Report = std::function<void(const Solution&, const char*)>;

}  // namespace ttp::routing
