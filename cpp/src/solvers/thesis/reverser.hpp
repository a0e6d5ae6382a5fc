#pragma once

#include <utility>
#include <vector>

#include "packing/loaded_tour.hpp"
#include "run/random.hpp"
#include "solvers/thesis/edge_counts.hpp"

namespace ttp {

/// Makes the reversals that raise a tour's objective less guided local search's penalties. While
/// it lives, nothing else may reorder the tour.
class Reverser {
  public:
    /// A directed edge costs `weight` for each time that it was penalised.
    explicit Reverser(LoadedTour& tour, double weight = 0);

    const LoadedTour& tour() const { return tour_; }
    double weight() const { return weight_; }
    const EdgeCounts& penalties() const { return penalties_; }

    /// Returns how often the leg that leaves this position was penalised.
    int penalty(int leg) const { return sums_[leg + 1].forward - sums_[leg].forward; }
    void penalise(int leg);

    /// Reverses the positions `first` to `last` if that pays.
    bool attempt(int first, int last);

    /// Makes one of all improving reversals, each with the same chance, as a random order would.
    /// It needs the distances between all cities, row by row.
    bool attempt_any(const std::vector<double>& distances, Random& random);

  private:
    /// The penalties of the legs before a position, as they are and if they were turned round.
    struct Sums {
        int forward = 0;
        int backward = 0;
    };

    std::vector<std::pair<int, int>> passing_bounds(const std::vector<double>& distances) const;
    double least_needed(int first, int last) const;
    int between(int from, int to) const { return penalties_(tour_.city(from), tour_.city(to)); }
    void recount(int first_leg, int last_leg);

    LoadedTour& tour_;
    double weight_;
    EdgeCounts penalties_;
    std::vector<Sums> sums_;
};

}  // namespace ttp
