#pragma once

#include <mutex>
#include <optional>

#include "geometry/neighbours.hpp"

namespace ttp {

/// The usual candidate lists, built when a thread first asks, since some runs never need them.
class LazyNeighbours {
  public:
    /// No city has more neighbours than this.
    static constexpr int count = 8;

    explicit LazyNeighbours(const Instance& instance) : instance_(instance) {}

    /// Call it before a parallel loop, so that all threads share the building.
    const Neighbours& get(const Budget& budget) const {
        const std::lock_guard lock(mutex_);
        if (!neighbours_) neighbours_ = quadrant_neighbours(instance_, count, budget);
        return *neighbours_;
    }

  private:
    const Instance& instance_;
    mutable std::mutex mutex_;
    mutable std::optional<Neighbours> neighbours_;
};

}  // namespace ttp
