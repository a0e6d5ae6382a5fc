#pragma once

#include <array>

namespace ttp {

/// Up to eight items of one city; unused lanes are zero.
struct alignas(64) ItemLanes {
    static constexpr int size = 8;
    std::array<float, size> profit{};
    std::array<float, size> weight{};
};

/// What some cities are worth at each of a ladder of prices.
struct alignas(64) WorthRow {
    static constexpr int size = 32;
    std::array<float, size> at{};
};

/// The hot loops, each in a scalar and a vectorised form that agree to rounding.
struct Kernels {
    /// Sum of legs[i] / (speed - drag * loads[i]).
    double (*travel_time)(const double* legs, const double* loads, int count, double speed,
                          double drag);

    /// Sum of max(0, profit - prices[i] * weight) over the items of cities[i], which fill
    /// lanes[first[city]] up to lanes[first[city + 1]].
    double (*worth)(const ItemLanes* lanes, const int* first, const int* cities,
                    const float* prices, int count);

    /// Adds rows[cities[i]] to `sum`.
    void (*add_rows)(WorthRow& sum, const WorthRow* rows, const int* cities, int count);
};

const Kernels& scalar_kernels();

/// The AVX2 forms where the CPU has them, else the scalar ones.
const Kernels& kernels();

}  // namespace ttp
