#include "solvers/exact/completion_bounds.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>

#include "run/parallel.hpp"

namespace ttp {

CompletionBounds::CompletionBounds(const Instance& instance, const std::vector<Choices>& choices,
                                   int cells, const Budget& budget)
    : distance_(instance),
      others_(instance.num_cities() - 1),
      cells_(cells),
      cell_load_(std::ceil((static_cast<double>(instance.capacity()) + 1) / cells)),
      table_(new float[(std::size_t{1} << (others_ - 1)) * others_ * cells]) {
    for (int cell = 0; cell < cells; ++cell) {
        const double load = std::min(cell * cell_load_, static_cast<double>(instance.capacity()));
        rent_.push_back(instance.rent() * instance.slowness(load));
    }
    std::vector<std::map<int, double>> gains(choices.size());  // The best for each rise in cells.
    for (std::size_t city = 1; city < choices.size(); ++city) {
        for (const auto& [weight, profit] : choices[city]) gains[city][cell_of(weight)] = profit;
    }
    for (std::size_t size = 0; size < static_cast<std::size_t>(others_); ++size) {
        parallel_for(budget, others_,
                     [&](int task) { fill(task + 1, size, gains[task + 1], budget); });
    }
}

void CompletionBounds::on_leaving(int city, Cities ahead, Row& row) const {
    row.assign(cells_, -infinity);
    for (int next = 1; next <= others_; ++next) {
        if (!(ahead & bit(next))) continue;
        const double leg = distance_(city, next);
        const float* rest = on_arrival(next, ahead ^ bit(next));
        for (int cell = 0; cell < cells_; ++cell)
            row[cell] = std::max(row[cell], rest[cell] - leg * rent_[cell]);
    }
    for (int cell = 0; ahead == 0 && cell < cells_; ++cell)
        row[cell] = -distance_(city, 0) * rent_[cell];
}

/// A city is never ahead of itself, so its bit is left out.
std::size_t CompletionBounds::offset(int city, Cities ahead) const {
    const Cities below = bit(city) - 1;
    const std::size_t packed = (ahead & below) | ((ahead >> 1) & ~below);
    return (packed * others_ + (city - 1)) * cells_;
}

/// The rows of one city for all sets of `size` cities ahead.
void CompletionBounds::fill(int city, std::size_t size, const std::map<int, double>& gains,
                            const Budget& budget) {
    Row leaving;
    Row best;
    for (Cities ahead = 0; ahead < bit(others_ + 1); ++ahead) {
        if ((ahead & bit(city)) || std::bitset<32>(ahead).count() != size) continue;
        budget.throw_if_stopped();
        on_leaving(city, ahead, leaving);
        best = leaving;
        for (const auto& [rise, profit] : gains) {
            for (int cell = 0; cell + rise < cells_; ++cell)
                best[cell] = std::max(best[cell], profit + leaving[cell + rise]);
        }
        float* row = table_.get() + offset(city, ahead);
        // Rounded up, and kept within a float's range.
        for (int cell = 0; cell < cells_; ++cell)
            row[cell] =
                static_cast<float>(std::max(best[cell] + 2e-7 * std::abs(best[cell]), -1e38));
    }
}

}  // namespace ttp
