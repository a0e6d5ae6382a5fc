#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "geometry/neighbours.hpp"
#include "run/budget.hpp"
#include "solvers/thesis/reverser.hpp"

namespace ttp {

/// 2-opt on the objective with the packing fixed, first improvement in random order (thesis,
/// Alg. 12 and 29).
class TwoOpt {
  public:
    /// Unless it `tries_all` reversals, it tries those that link a city to one of its neighbours,
    /// those that cut a leg longer than any such link, and that of the whole tour.
    TwoOpt(const Instance& instance, const Neighbours& neighbours, bool tries_all);

    /// Descends to a local optimum. Returns the number of reversals, at most `most`.
    int descend(Reverser& reverser, Random& random, const Budget& budget,
                int most = std::numeric_limits<int>::max());
    int descend(LoadedTour& tour, Random& random, const Budget& budget,
                int most = std::numeric_limits<int>::max());

    /// Looks only near the ends of one leg, and then near those of each leg that changes.
    void descend_from(int leg, Reverser& reverser, Random& random, const Budget& budget);

  private:
    void wake(int city);
    int search_woken(Reverser& reverser, Random& random, const Budget& budget, int most);
    bool improve_at(int city, Reverser& reverser, Random& random);
    bool exchange(int leg, int other, Reverser& reverser);

    const Neighbours& neighbours_;
    std::vector<double> distances_;  // Between all cities, if every reversal is tried.
    std::vector<int> woken_;         // The cities still to look at.
    std::vector<std::uint8_t> is_woken_;
};

}  // namespace ttp
