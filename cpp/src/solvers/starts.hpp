#pragma once

#include <optional>

#include "packing/methods.hpp"
#include "run/record.hpp"
#include "tour/tour_builder.hpp"

namespace ttp {

/// The solutions that a solver starts from: the user's own, and new tours with the packing that
/// the user chose. Several threads may use it.
class Starts {
  public:
    Starts(const ItemsByCity& by_city, const TourBuilder& tours, PackingMethod packing,
           const std::optional<Solution>& initial, const Budget& budget, Record& record)
        : by_city_(by_city),
          tours_(tours),
          packing_(packing),
          initial_(initial),
          budget_(budget),
          record_(record) {}

    /// Start number 0 is the user's initial solution, if there is one. Each start is recorded.
    Solution make(int number, TourEffort effort, Random& random) const;

    /// Works as make(), but packs a Lin-Kernighan tour in both directions and keeps the better.
    /// Both functions do that for a TourSource, which may return the same direction each time.
    Solution make_better_way(int number, TourEffort effort, Random& random) const;

    Solution packed(Tour tour, Random& random) const;

    const TourBuilder& tours() const { return tours_; }
    const Neighbours& neighbours() const { return tours_.neighbours(); }

  private:
    Solution make(int number, TourEffort effort, bool both_ways, Random& random) const;

    const ItemsByCity& by_city_;
    const TourBuilder& tours_;
    PackingMethod packing_;
    const std::optional<Solution>& initial_;
    const Budget& budget_;
    Record& record_;
};

}  // namespace ttp
