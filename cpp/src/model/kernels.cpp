#include "model/kernels.hpp"

#include <algorithm>

#if defined(__x86_64__) && defined(__GNUC__)
#define TTP_AVX2 __attribute__((target("avx2")))
#include <immintrin.h>
#endif

namespace ttp {
namespace {

namespace scalar {

double travel_time(const double* legs, const double* loads, int count, double speed, double drag) {
    double time = 0;
    for (int i = 0; i < count; ++i) time += legs[i] / (speed - drag * loads[i]);
    return time;
}

double worth(const ItemLanes* lanes, const int* first, const int* cities, const float* prices,
             int count) {
    double sum = 0;
    for (int i = 0; i < count; ++i) {
        for (int group = first[cities[i]]; group < first[cities[i] + 1]; ++group) {
            for (int lane = 0; lane < ItemLanes::size; ++lane) {
                sum += std::max(0.0F,
                                lanes[group].profit[lane] - prices[i] * lanes[group].weight[lane]);
            }
        }
    }
    return sum;
}

void add_rows(WorthRow& sum, const WorthRow* rows, const int* cities, int count) {
    for (int i = 0; i < count; ++i) {
        for (int level = 0; level < WorthRow::size; ++level)
            sum.at[level] += rows[cities[i]].at[level];
    }
}

}  // namespace scalar

#ifdef TTP_AVX2
namespace avx2 {

TTP_AVX2 double total(__m256d lanes) { return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]); }

TTP_AVX2 double travel_time(const double* legs, const double* loads, int count, double speed,
                            double drag) {
    __m256d time = _mm256_setzero_pd();
    int i = 0;
    for (; i + 4 <= count; i += 4) {
        time += _mm256_loadu_pd(legs + i) / (speed - drag * _mm256_loadu_pd(loads + i));
    }
    return total(time) + scalar::travel_time(legs + i, loads + i, count - i, speed, drag);
}

TTP_AVX2 double worth(const ItemLanes* lanes, const int* first, const int* cities,
                      const float* prices, int count) {
    __m256 sum = _mm256_setzero_ps();
    for (int i = 0; i < count; ++i) {
        for (int group = first[cities[i]]; group < first[cities[i] + 1]; ++group) {
            const __m256 margin = _mm256_load_ps(lanes[group].profit.data()) -
                                  prices[i] * _mm256_load_ps(lanes[group].weight.data());
            sum += _mm256_max_ps(margin, _mm256_setzero_ps());
        }
    }
    return total(_mm256_cvtps_pd(_mm256_castps256_ps128(sum)) +
                 _mm256_cvtps_pd(_mm256_extractf128_ps(sum, 1)));
}

TTP_AVX2 void add_rows(WorthRow& sum, const WorthRow* rows, const int* cities, int count) {
    WorthRow held = sum;  // A local copy can stay in registers.
    for (int i = 0; i < count; ++i) {
        const float* row = rows[cities[i]].at.data();
#pragma GCC unroll 8
        for (int level = 0; level < WorthRow::size; level += 8) {
            _mm256_store_ps(&held.at[level],
                            _mm256_load_ps(&held.at[level]) + _mm256_load_ps(row + level));
        }
    }
    sum = held;
}

}  // namespace avx2
#endif

}  // namespace

const Kernels& scalar_kernels() {
    static constexpr Kernels forms{scalar::travel_time, scalar::worth, scalar::add_rows};
    return forms;
}

const Kernels& kernels() {
#ifdef TTP_AVX2
    static constexpr Kernels forms{avx2::travel_time, avx2::worth, avx2::add_rows};
    if (__builtin_cpu_supports("avx2")) return forms;
#endif
    return scalar_kernels();
}

}  // namespace ttp
