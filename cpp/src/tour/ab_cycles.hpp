#pragma once

#include <array>
#include <vector>

#include "run/random.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// The edges in which two tours differ, split at random into cycles that take an edge of the first
/// tour and one of the second in turn: the AB-cycles of edge assembly crossover (EAX).
class AbCycles {
  public:
    AbCycles(const Tour& first, const Tour& second);

    /// The cities of a new cycle; 0-1, 2-3, ... are edges of the first tour. Empty at the end.
    const std::vector<int>& next(Random& random);

  private:
    using Ends = std::array<int, 2>;  // -1 for an edge that is shared or used.

    int follow(int city, int parent, Random& random);

    std::vector<std::array<Ends, 2>> unused_;  // Each city has two edges in each parent.
    std::vector<int> starts_;                  // Cities that may still have unused edges.
    std::vector<int> path_;                    // The walk so far, less the cycles taken from it.
    std::vector<std::array<int, 2>> place_;    // A city's even and odd index in the path, or -1.
    std::vector<int> cycle_;
};

}  // namespace ttp
