#pragma once

#include <string>

#include "geometry/lazy_neighbours.hpp"
#include "run/random.hpp"
#include "ttp/tour_source.hpp"

namespace ttp {

/// What a solver can spend on one tour.
struct TourEffort {
    double kicks_per_city;  ///< The built-in Lin-Kernighan makes this many kicks.
    double share;           ///< A tour may take this share of the time limit.
    double heat = 0;        ///< The kicks are annealed from this temperature, in mean legs.
};

/// Makes new tours in the way that the user chose. Several threads may use it.
class TourBuilder {
  public:
    /// A `source` overrides the `method`. Throws InputError for an unknown method.
    TourBuilder(const Instance& instance, const LazyNeighbours& neighbours, std::string method,
                TourSource* source, const Budget& budget);

    Tour build(TourEffort effort, Random& random) const;

    bool has_source() const { return source_ != nullptr; }
    bool ignores_direction() const { return has_source() || method_ == "lk"; }
    const Neighbours& neighbours() const { return neighbours_.get(budget_); }

  private:
    Tour ask_source(double seconds, Random& random) const;

    const Instance& instance_;
    std::string method_;
    TourSource* source_;
    const Budget& budget_;
    const LazyNeighbours& neighbours_;
};

}  // namespace ttp
