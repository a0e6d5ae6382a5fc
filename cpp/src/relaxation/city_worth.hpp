#pragma once

#include <algorithm>
#include <vector>

#include "model/kernels.hpp"
#include "packing/items_by_city.hpp"

namespace ttp {

/// What a city is worth at a price for weight: the sum of max(0, profit - price * weight) over
/// its items.
class CityWorth {
  public:
    /// The rows hold the worth on a ladder of prices from `low` to `high`.
    CityWorth(const ItemsByCity& by_city, double low, double high);

    float of(int city, float price) const {
        std::array<float, ItemLanes::size> sums{};
        for (int group = first_[city]; group < first_[city + 1]; ++group) {
            for (int lane = 0; lane < ItemLanes::size; ++lane) {
                const float margin =
                    lanes_[group].profit[lane] - price * lanes_[group].weight[lane];
                sums[lane] += margin + std::abs(margin);
            }
        }
        return (((sums[0] + sums[4]) + (sums[1] + sums[5])) +
                ((sums[2] + sums[6]) + (sums[3] + sums[7]))) /
               2;
    }

    /// The total for several cities, each at its own price.
    double of(const int* cities, const float* prices, int count) const {
        return kernels_.worth(lanes_.data(), first_.data(), cities, prices, count);
    }

    /// The worth of a row's cities at any price, by a parabola through the nearest three rungs.
    double of(const WorthRow& row, float price) const {
        const float level =
            std::clamp((price - low_) * rungs_per_price_, -1.0F, 1.0F * WorthRow::size);
        const float nearest = std::clamp(level + 0.5F, 1.0F, WorthRow::size - 2.0F);
        const auto rung = static_cast<int>(nearest);
        const float offset = level - static_cast<float>(rung);
        const float down = row.at[rung - 1] - row.at[rung];
        const float up = row.at[rung + 1] - row.at[rung];
        return double{row.at[rung]} + 0.5F * offset * (up - down + offset * (up + down));
    }

    struct Haul {
        double profit;
        double weight;
    };

    /// What a thief takes from a row's cities at a price. The worth is a quadratic spline here, and
    /// the weight is its slope, so both change smoothly.
    Haul taken(const WorthRow& row, double price) const {
        const double level =
            std::min(WorthRow::size - 1.501, std::max(0.5, (price - low_) * rungs_per_price_));
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is never negative, and lround is a call.
        const auto rung = static_cast<int>(level + 0.5);
        const double offset = level - rung;
        const double down = row.at[rung - 1] - row.at[rung];
        const double up = row.at[rung + 1] - row.at[rung];
        const double slope = (up - down) / 2 + offset * (up + down);
        const double worth =
            row.at[rung] + offset * ((up - down) / 2 + slope) / 2 + (up + down) / 8;
        return {worth - slope * (double{low_} * rungs_per_price_ + level),
                -slope * rungs_per_price_};
    }

    void add_rows(WorthRow& sum, const int* cities, int count) const {
        kernels_.add_rows(sum, rows_.data(), cities, count);
    }

  private:
    const Kernels& kernels_ = kernels();
    std::vector<ItemLanes> lanes_;
    std::vector<int> first_;  // Where each city's lanes begin.
    std::vector<WorthRow> rows_;
    float low_;
    float rungs_per_price_;
};

}  // namespace ttp
