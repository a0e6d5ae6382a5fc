#pragma once

#include <utility>
#include <vector>

#include "relaxation/priced_tour.hpp"
#include "run/random.hpp"

namespace ttp {

/// Distinct tours, the highest relaxed objective first.
class Elite {
  public:
    Elite() = default;
    explicit Elite(std::vector<PricedTour> tours) { admit(std::move(tours)); }

    /// Skips empty tours, which stand for tasks that were stopped.
    void admit(std::vector<PricedTour> tours);
    void keep(int count);

    /// Returns a random tour, and mostly one of the best.
    const PricedTour& pick(Random& random) const;

    const std::vector<PricedTour>& tours() const { return tours_; }
    const PricedTour& best() const { return tours_.front(); }
    int size() const { return static_cast<int>(tours_.size()); }

  private:
    std::vector<PricedTour> tours_;
};

}  // namespace ttp
