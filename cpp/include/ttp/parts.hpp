#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "ttp/instance.hpp"
#include "ttp/solution.hpp"
#include "ttp/solve.hpp"

namespace ttp {

class Setup;

/// The moves of the default solver, for methods of your own.
///
/// Make one for an instance and keep it: the first call builds neighbours and other tables, and
/// later calls share them. Several threads may use it at once. The instance must outlive it.
///
/// Each function throws InputError for a bad argument. That includes a packing that is over the
/// capacity, except in repair().
class Parts {
  public:
    explicit Parts(const Instance& instance);
    explicit Parts(Instance&&) = delete;

    /// Heats the tour, cools it in `sweeps`, and packs it anew. The result may be worse, so it can
    /// serve as a mutation. `temperature` is in rents of a typical leg, from 0 to 100. Without it,
    /// the heat is drawn as the default solver would for so many sweeps.
    Solution anneal(const Solution& solution, std::uint64_t seed, std::int64_t sweeps = 7,
                    std::optional<double> temperature = {}) const;

    /// Combines the better places of two tours, and packs the result. It is never worse than the
    /// better parent.
    Solution recombine(const Solution& first, const Solution& second, std::uint64_t seed) const;

    /// Searches for the quickest tour for a fixed packing. Of the options it takes the limits, the
    /// seed and the threads. Without a limit it takes a tenth of default_time_limit().
    Solution best_tour(const Packing& packing, const Options& options = {}) const;

    /// Drops the items that lose least, until the packing fits. The tour stays.
    Solution repair(const Solution& solution) const;

  private:
    std::shared_ptr<const Setup> setup_;
};

}  // namespace ttp
