#pragma once

#include <array>
#include <atomic>
#include <mutex>
#include <optional>
#include <vector>

#include "solvers/routing/fleet/ruin.hpp"

namespace ttp::routing::fleet {

/// What all groups share in one round of annealing.
struct Round {
    const Jobs& jobs;
    const Neighbours& neighbours;
    Penalties penalties;
    double temperature = 0;
};

/// One group's annealing for one round.
///
/// Several threads can work on it. Each tries steps on a draft of its own, and publishes those that
/// it accepts. Routes are scored one by one, so a step stays right unless another thread has
/// changed the same routes meanwhile. That is rare, since most steps are rejected.
class Annealing {
  public:
    Annealing(const Round& round, Group group, std::int64_t iterations);

    /// Takes steps until the iterations are used up.
    void work(const Budget& budget, Random& random);

    const std::vector<Itinerary>& routes() const { return group_.routes; }

    /// The best routes met that broke no rule.
    const std::optional<std::vector<Itinerary>>& best() const { return best_; }

    /// The shares of the steps that ended within the capacities, on time, and on roads that exist.
    std::array<double, 3> shares_kept() const;

  private:
    void catch_up(Draft& draft, int& seen);
    bool publish(const Draft& draft, int& seen);
    void note_scores();

    const Round& round_;
    std::atomic<std::int64_t> iterations_left_;
    std::atomic<int> version_ = 0;  // The number of steps published.

    std::mutex mutex_;  // Guards all that follows.
    Group group_;
    std::vector<Score> scores_;
    std::vector<int> version_of_route_;
    std::array<bool, 3> keeps_rule_ = {};
    std::array<int, 3> times_kept_ = {};
    int times_asked_ = 0;
    std::optional<std::vector<Itinerary>> best_;
    std::pair<int, double> best_rank_ = {1, 0};
};

}  // namespace ttp::routing::fleet
