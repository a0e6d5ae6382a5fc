#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include "run/budget.hpp"
#include "ttp/solve.hpp"

namespace ttp {

/// The best solution so far and how the run came to it. Any thread may use it.
class Record {
  public:
    using Judge = std::function<Evaluation(const Solution&)>;

    /// Keeps solutions of the TTP.
    Record(const Instance& instance, Budget& budget, std::optional<double> target)
        : instance_(&instance), budget_(budget), target_(target) {}

    /// Keeps solutions of another problem. Of two equal objectives, the one with less time wins.
    Record(Judge judge, Budget& budget, std::optional<double> target)
        : judge_(std::move(judge)), budget_(budget), target_(target) {}

    /// Evaluates `solution` from scratch, keeps it if it is the best, and returns its objective.
    /// A smaller `shortfall`, such as fewer stops left unserved, wins whatever the objectives.
    double offer(const Solution& solution, const char* step, int shortfall = 0);

    /// Minus infinity before the first offer.
    double objective() const { return objective_; }

    /// Notes the tour that the search starts from; later calls change nothing.
    void note_first_tour(const Tour& tour);
    void note_diversity(double edges, double items);

    /// Notes that a search has ruled out all better solutions. The result is marked as proven only
    /// if can_prove() finds doubles precise enough.
    void note_proof();

    /// `best` is null before the first offer.
    Progress progress() const;
    Result result() const;

  private:
    const Instance* instance_ = nullptr;  // Either this or the judge is set.
    Judge judge_;
    Budget& budget_;  // Stopped when the target is reached.
    std::optional<double> target_;

    std::atomic<double> objective_ = -infinity;  // Lets solvers compare without the lock.
    mutable std::mutex mutex_;
    std::shared_ptr<const Solution> best_;  // Shared, so that callbacks need no copy.
    int shortfall_ = 0;
    Improvement latest_;
    Result result_;  // Its solution stays empty; see `best_`.
};

}  // namespace ttp
