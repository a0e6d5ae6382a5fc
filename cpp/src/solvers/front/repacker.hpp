#pragma once

#include <functional>
#include <vector>

#include "run/budget.hpp"
#include "run/random.hpp"
#include "solvers/front/archive.hpp"
#include "ttp/front.hpp"

namespace ttp {

/// Fills an archive with known tours, each packed for a rent of its own.
class Repacker {
  public:
    static constexpr double quick = 1e6;  ///< These two are efforts for price_packing().
    static constexpr double careful = 1e8;

    struct Task {
        Tour tour;
        double rent;
    };

    Repacker(const Instance& instance, const FrontOptions& options, Archive& archive,
             const Budget& budget, const std::function<bool()>& stopped, Random& random)
        : instance_(instance),
          options_(options),
          archive_(archive),
          budget_(budget),
          stopped_(stopped),
          random_(random) {}

    void repack(const std::vector<Task>& batch, double effort);

    /// The same tours at nearby rents fill the front around them.
    void vary(const std::vector<Task>& found, double deadline);

    /// Packs anew around each solution that would be kept now. False if none has two neighbours.
    bool settle_chosen();

    /// How many rents to work on at a time.
    int side_by_side() const;

  private:
    static constexpr double near_spread = 0.3;  // Nearby rents spread this far in their logarithm.

    int affordable_copies() const;

    const Instance& instance_;
    const FrontOptions& options_;
    Archive& archive_;
    const Budget& budget_;
    const std::function<bool()>& stopped_;
    Random& random_;
};

Instance with_rent(const Instance& instance, double rent);

/// Runs `work` on what is left of the budget, under supervise(): that polls `stopped` on this
/// thread, and keeps fork() safe from the threads that the work starts.
void supervised(const Budget& budget, const std::function<bool()>& stopped,
                const std::function<void(const Budget&)>& work);

}  // namespace ttp
