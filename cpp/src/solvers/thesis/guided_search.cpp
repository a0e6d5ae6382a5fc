#include "solvers/thesis/guided_search.hpp"

#include <utility>

namespace ttp {
namespace {

/// The thesis's lambda. A negative objective would turn penalties into rewards.
double penalty_weight(const LoadedTour& start, double alpha) {
    return alpha * (start.objective() > 0 ? start.objective() : start.rent_paid()) / start.size();
}

}  // namespace

GuidedSearch::GuidedSearch(const Instance& instance, CoSolver cosolver, const Solution& start,
                           double alpha)
    : cosolver_(std::move(cosolver)),
      current_(instance, start),
      reverser_(current_, penalty_weight(current_, alpha)),
      best_(start),
      best_objective_(current_.objective()) {}

bool GuidedSearch::step(Random& random, const Budget& budget) {
    const double before = best_objective_;
    if (local_steps_left_ > 0) {
        --local_steps_left_;
        cosolver_.two_opt.descend_from(penalised_leg_, reverser_, random, budget);
        keep_if_best(current_);
    } else {
        for (int flips = 1; flips > 0 && !budget.stopped();) {
            cosolver_.two_opt.descend(reverser_, random, budget);
            flips = cosolver_.bit_flip.descend(current_, random, budget);
            keep_if_best(current_);
        }
        local_steps_left_ = current_.size() / 2;
    }
    penalised_leg_ = most_useful_leg();
    reverser_.penalise(penalised_leg_);
    return best_objective_ > before;
}

void GuidedSearch::settle_best(Random& random, const Budget& budget) {
    LoadedTour tour(current_.instance(), best_);
    cosolver_.descend(tour, random, budget);
    keep_if_best(tour);
}

void GuidedSearch::keep_if_best(const LoadedTour& tour) {
    if (tour.objective() <= best_objective_ + tour.tolerance()) return;
    best_ = tour.solution();
    best_objective_ = tour.objective();
}

/// A leg's utility is its length over one more than its penalty.
int GuidedSearch::most_useful_leg() const {
    int chosen = 0;
    double most = -1;
    for (int leg = 0; leg < current_.size(); ++leg) {
        const double divisor = 1 + reverser_.penalty(leg);
        if (current_.leg(leg) <= most * divisor) continue;
        most = current_.leg(leg) / divisor;
        chosen = leg;
    }
    return chosen;
}

}  // namespace ttp
