#pragma once

#include "run/budget.hpp"

namespace ttp {

/// A part of a budget, in the budget's own unit: iterations if they are limited, else seconds.
/// It counts its own iterations, so that parallel spans do not depend on each other's speed.
class Span {
  public:
    Span(Budget& budget, double size) : budget_(budget), size_(size), began_(budget.elapsed()) {}

    void count(int iterations = 1) {
        iterations_ += iterations;
        budget_.count(iterations);
    }

    double used() const {
        return budget_.max_iterations() ? iterations_ : budget_.elapsed() - began_;
    }
    double progress() const { return size_ > 0 ? used() / size_ : 1; }
    bool over() const { return used() >= size_ || budget_.stopped(); }

  private:
    Budget& budget_;
    double size_;
    double began_;
    double iterations_ = 0;
};

}  // namespace ttp
