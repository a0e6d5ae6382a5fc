#include "thesis/guided_search.hpp"

#include <utility>

namespace ttp {

GuidedSearch::GuidedSearch(const Instance& instance, CoSolver cosolver, const Solution& start,
                           double alpha)
    : cosolver_(std::move(cosolver)),
      current_(instance, start),
      penalties_{EdgeCounts(instance.num_cities())},
      best_(start),
      best_objective_(current_.objective()) {
    // A negative objective would turn penalties into rewards.
    const double scale = best_objective_ > 0 ? best_objective_ : current_.rent_paid();
    penalties_.weight = alpha * scale / instance.num_cities();
}

bool GuidedSearch::step(Random& random, const Budget& budget) {
    const double before = best_objective_;
    for (int flips = 1; flips > 0 && !budget.stopped();) {
        cosolver_.two_opt.descend(current_, random, budget, &penalties_);
        flips = cosolver_.bit_flip.descend(current_, random, budget);
        if (current_.objective() > best_objective_ + current_.tolerance()) {
            best_ = current_.solution();
            best_objective_ = current_.objective();
        }
    }
    penalise();
    return best_objective_ > before;
}

void GuidedSearch::penalise() {
    int chosen = 0;
    double most = -1;
    for (int i = 0; i < current_.size(); ++i) {
        if (current_.leg(i) <= most) continue;
        const double utility =
            current_.leg(i) / (1 + penalties_.counts(current_.city(i), current_.city(i + 1)));
        if (utility > most) {
            most = utility;
            chosen = i;
        }
    }
    penalties_.counts.add(current_.city(chosen), current_.city(chosen + 1), 1);
}

}  // namespace ttp
