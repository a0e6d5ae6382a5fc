#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "run/random.hpp"
#include "solvers/routing/fleet/gaps.hpp"

namespace ttp::routing::fleet {

/// Some vehicles, and the jobs that they may serve. A vehicle that is not in use has no calls.
struct Group {
    std::vector<Itinerary> routes;
    std::vector<int> jobs;
};

/// A group's routes while the search changes them. Changes can be kept or undone.
class Draft {
  public:
    /// How insert() decides.
    enum class Rule : std::uint8_t {
        IfItPays,    ///< A required job pays unless its penalties are above its prize.
        Always,      ///< Whatever it costs.
        IfFeasible,  ///< Whatever it costs, but only where it breaks no rule.
    };

    Draft(const Jobs& jobs, const Group& group, const Penalties& penalties);

    const Jobs& jobs() const { return jobs_; }
    const std::vector<Itinerary>& routes() const { return routes_; }
    const std::vector<Score>& scores() const { return scores_; }
    bool has(int job) const { return gaps_.has(job); }

    /// The route of a job, or -1, and its index there.
    int route_of(int job) const { return gaps_.after(job).route; }
    int position_of(int job) const { return gaps_.after(job).position - 1; }

    /// Opens a route for changes. Call update() when they are made, and unserve() for each job that
    /// is then in no route.
    Itinerary& edit(int route);
    void update(int route);
    void unserve(int job) { gaps_.remove(job); }

    /// Serves an unserved job at its cheapest place, if the rule allows it.
    void insert(int job, Rule rule, Random& random);

    /// What the changes since the last keep() or undo() add to the cost, with penalties and prizes.
    /// It can count some more required jobs as served.
    double change(int more_required = 0) const {
        return cost_change_ - jobs_.prize * (required_change_ + more_required);
    }
    double waiting_cost() const { return waiting_cost_; }

    /// The routes opened since then, and whether one differs from what it was.
    const std::vector<int>& edited() const { return edited_; }
    bool has_changed(int route) const {
        return is_edited(route) && routes_[route].calls != saved_[route].calls;
    }

    void keep();
    void undo();

  private:
    struct Choice {
        int call = reload;
        Place place;
        double cost = infinity;  ///< Less the call's value.
    };

    void find_place(int call, Rule rule, Random& random, Choice& best);
    void find_pinned_place(int call, Rule rule, Choice& best);
    bool is_edited(int route) const {
        return std::count(edited_.begin(), edited_.end(), route) > 0;
    }
    void try_exactly(int call, const Place& place, Rule rule, Choice& best);

    const Jobs& jobs_;
    const Penalties& penalties_;
    std::vector<Itinerary> routes_;
    std::vector<Score> scores_;
    Gaps gaps_;
    double cost_change_ = 0;
    int required_change_ = 0;
    double waiting_cost_ = 0;

    std::vector<int> edited_;
    std::vector<Itinerary> saved_;  // For each edited route, how it was.
    std::vector<int> inserted_;
    std::vector<Leg> legs_;
    Itinerary trial_;
};

}  // namespace ttp::routing::fleet
