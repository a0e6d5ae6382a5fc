#pragma once

#include <vector>

#include "ttp/solution.hpp"

namespace ttp {

/// The solutions met so far that no other beats in both time and profit.
class Archive {
  public:
    static constexpr double same_time =
        1 + 1e-13;  ///< Sums in another order differ by this factor.

    struct Entry {
        Solution solution;
        Evaluation evaluation;
    };

    /// Whether a solution with this time and profit would enter.
    bool wants(double time, std::int64_t profit) const;
    void add(const Instance& instance, Solution solution);

    /// Drops all but these entries, given by rising index.
    void keep(const std::vector<int>& indices);

    /// The solution with the highest objective at a rent.
    const Solution& best_at(double rent) const;

    /// By rising time and profit.
    const std::vector<Entry>& entries() const { return entries_; }
    std::int64_t changes() const { return changes_; }

  private:
    std::vector<Entry> entries_;
    std::int64_t changes_ = 0;
};

}  // namespace ttp
