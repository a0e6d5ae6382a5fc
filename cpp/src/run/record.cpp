#include "run/record.hpp"

#include <tuple>

#include "model/precision.hpp"

namespace ttp {

double Record::offer(const Solution& solution, const char* step, int shortfall) {
    const Evaluation evaluation = judge_ ? judge_(solution) : evaluate(*instance_, solution);
    const double objective = evaluation.objective;
    const auto rank = [&](const Evaluation& scores) {
        return std::pair(scores.objective, judge_ ? -scores.time : 0);
    };

    const std::lock_guard lock(mutex_);
    if (best_ && shortfall > shortfall_) return objective;
    // Ties go by content, so that the winner does not depend on which thread came first.
    const bool better = !best_ || shortfall < shortfall_ || objective > objective_;
    if (better ||
        std::tuple(rank(evaluation), std::tie(best_->tour, best_->packing)) >
            std::tuple(rank(result_.evaluation), std::tie(solution.tour, solution.packing))) {
        auto copy = std::make_shared<const Solution>(solution);
        if (better || rank(evaluation) > rank(result_.evaluation))
            latest_ = {budget_.elapsed(), objective, step};
        if (better) result_.history.push_back(latest_);
        best_ = std::move(copy);
        result_.evaluation = evaluation;
        objective_ = objective;
        shortfall_ = shortfall;
        if (target_ && shortfall == 0 && objective >= *target_) budget_.stop(StopReason::Target);
    }
    return objective;
}

void Record::note_first_tour(const Tour& tour) {
    const std::lock_guard lock(mutex_);
    if (result_.first_tour.empty()) result_.first_tour = tour;
}

void Record::note_diversity(double edges, double items) {
    const std::lock_guard lock(mutex_);
    result_.diversity.push_back({budget_.elapsed(), edges});
    result_.packing_diversity.push_back(items);
}

void Record::note_proof() {
    const std::lock_guard lock(mutex_);
    result_.proven = instance_ && can_prove(*instance_, objective_);
}

Progress Record::progress() const {
    const std::lock_guard lock(mutex_);
    return {budget_.elapsed(), budget_.iterations(), false, latest_, best_};
}

Result Record::result() const {
    const std::lock_guard lock(mutex_);
    Result result = result_;
    result.solution = *best_;
    if (result.first_tour.empty()) result.first_tour = best_->tour;
    result.stop_reason = result.proven ? StopReason::Finished : budget_.reason();
    result.runtime = budget_.elapsed();
    result.iterations = budget_.iterations();
    return result;
}

}  // namespace ttp
