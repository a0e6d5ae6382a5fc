#pragma once

#include <limits>
#include <utility>
#include <vector>

#include "packing/loaded_tour.hpp"
#include "run/random_order.hpp"
#include "tour/edge_counts.hpp"
#include "tour/neighbours.hpp"

namespace ttp {

/// Guided local search's cost on directed edges: `weight` for each time an edge was penalised.
struct Penalties {
    EdgeCounts counts;
    double weight = 0;
};

/// 2-opt on the objective with the packing fixed, first improvement in random order (thesis,
/// Alg. 12 and 29).
class TwoOpt {
  public:
    /// Up to this many cities, the neighbourhood is every reversal.
    static constexpr int full_size = 300;

    /// Every reversal.
    explicit TwoOpt(const Instance& instance);

    /// The reversals that link a city to one of its neighbours.
    TwoOpt(int num_cities, const Neighbours& neighbours);

    /// Returns the number of reversals, at most `most`. Penalties count against their gain.
    int descend(LoadedTour& tour, Random& random, const Budget& budget,
                const Penalties* penalties = nullptr, int most = std::numeric_limits<int>::max());

  private:
    std::vector<double> distances_;           // Between all cities, if every reversal is tried;
    std::vector<std::pair<int, int>> pairs_;  // else the neighbouring cities.
    RandomOrder order_;
};

}  // namespace ttp
