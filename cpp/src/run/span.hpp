#pragma once

#include <algorithm>

#include "run/budget.hpp"

namespace ttp {

/// A part of a budget. It counts its own iterations, so that parallel spans do not depend on each
/// other's speed. Under two limits it has its share of each, and ends with the first.
class Span {
  public:
    /// `amount` is in the unit of Budget::total(). `lanes` such spans run side by side, so they
    /// share their time and add up their iterations.
    Span(Budget& budget, double amount, int lanes = 1) : budget_(budget), began_(budget.elapsed()) {
        const auto limit = budget.max_iterations();
        const double share = amount / budget.total();
        if (budget.plans_by_iterations()) {
            iterations_ = amount;
            if (budget.seconds() < infinity) seconds_ = share * budget.seconds() * lanes;
        } else {
            seconds_ = amount;
            if (limit) iterations_ = share * static_cast<double>(*limit) / lanes;
        }
    }

    /// False if the whole budget has no iteration left.
    bool count(int iterations = 1) {
        done_ += iterations;
        return budget_.count(iterations);
    }

    double progress() const {
        if (iterations_ <= 0 || seconds_ <= 0) return 1;
        return std::max(done_ / iterations_, (budget_.elapsed() - began_) / seconds_);
    }
    bool over() const { return progress() >= 1 || budget_.exhausted(); }

  private:
    Budget& budget_;
    double began_;
    double seconds_ = infinity;
    double iterations_ = infinity;
    double done_ = 0;
};

}  // namespace ttp
