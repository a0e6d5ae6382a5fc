#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "model/metric.hpp"
#include "run/budget.hpp"

namespace ttp {

using Cities = std::uint32_t;  ///< Bit c - 1 stands for city c.
inline Cities bit(int city) { return Cities{1} << (city - 1); }

/// Upper bounds on the rest of the objective, for a thief in some city with certain others still
/// ahead. A lighter load is never worse, so rounding loads down to a grid keeps them bounds.
class CompletionBounds {
  public:
    using Row = std::vector<double>;                         ///< By grid cell of the load.
    using Choices = std::vector<std::pair<double, double>>;  ///< Rising weights and their profits.

    /// `choices` holds each city's undominated sets of items.
    CompletionBounds(const Instance& instance, const std::vector<Choices>& choices, int cells,
                     const Budget& budget);

    int cell_of(double load) const { return static_cast<int>(load / cell_load_); }

    /// on_arrival() bounds the rest before the city's items are picked, and on_leaving() after.
    const float* on_arrival(int city, Cities ahead) const {
        return table_.get() + offset(city, ahead);
    }
    void on_leaving(int city, Cities ahead, Row& row) const;

  private:
    std::size_t offset(int city, Cities ahead) const;
    void fill(int city, std::size_t size, const std::map<int, double>& gains, const Budget& budget);

    Metric distance_;
    int others_;  // Cities besides home.
    int cells_;
    double cell_load_;
    std::vector<double> rent_;  // For a unit of distance, by cell.
    // A vector would spend a second on writing zeros, which the time limit cannot interrupt.
    std::unique_ptr<float[]> table_;  // NOLINT(modernize-avoid-c-arrays)
};

}  // namespace ttp
