#pragma once

#include <cstdint>
#include <functional>

#include "ttp/instance.hpp"
#include "ttp/solution.hpp"

namespace ttp {

struct TourRequest {
    std::uint64_t seed = 0;
    double seconds = 0;             ///< This tour's share of the time; infinite without a limit.
    std::function<bool()> stopped;  ///< Poll it, and return soon after it turns true.
};

/// Supplies the tours that solvers start and restart from, for example from LKH or Concorde.
class TourSource {
  public:
    virtual ~TourSource() = default;

    /// Returns every city once, from any start; both directions are tried. If it returns nothing,
    /// as when it is late or stopped, a search that goes on uses its own Lin-Kernighan.
    /// Several threads may call this at once. An exception ends the search and leaves solve().
    virtual Tour tour(const Instance& instance, const TourRequest& request) = 0;
};

}  // namespace ttp
