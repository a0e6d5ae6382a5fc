#pragma once

#include <mutex>
#include <optional>

#include "packing/methods.hpp"
#include "run/record.hpp"
#include "search/cosolver.hpp"
#include "tour/neighbours.hpp"
#include "ttp/solve.hpp"

namespace ttp {

/// What every solver works with: the instance, the limits, the record, and the user's choice of
/// how tours and packings begin. Several threads may use it, apart from `random`.
class Context {
  public:
    /// Throws InputError for an unknown tour or packing.
    Context(const Stock& items, const Options& options, const std::string& packing, Budget& limits,
            Record& best, std::uint64_t seed);

    /// What a solver can spend on one tour.
    struct TourEffort {
        double kicks_per_city;  ///< For our Lin-Kernighan.
        double share;           ///< Of the time limit: the most for it, and what a TourSource gets.
    };

    Tour new_tour(TourEffort effort, Random& stream) const;
    Solution packed(Tour tour, Random& stream) const;

    /// Start number 0 is the user's initial solution, if there is one. Each start is recorded.
    Solution start(int number, TourEffort effort, Random& stream);

    const std::optional<Solution>& initial() const { return options_.initial; }

    /// Built on first use.
    const Neighbours& neighbours() const;
    CoSolver cosolver() const;

    const Instance& instance;
    const Stock& stock;
    Budget& budget;
    Record& record;
    Random random;

  private:
    Tour external_tour(double seconds, Random& stream) const;

    const Options& options_;
    PackingMethod pack_;
    mutable std::mutex mutex_;
    mutable std::optional<Neighbours> neighbours_;
};

}  // namespace ttp
