#include "solvers/routing/fleet/estimate.hpp"

#include <limits>

// `flatten` compiles the loops again inside the function that may use AVX2.
#if defined(__x86_64__) && defined(__GNUC__)
#define TTP_WITH_AVX2 __attribute__((target("avx2"), flatten))
#define TTP_HAS_AVX2 __builtin_cpu_supports("avx2")
#else
#define TTP_WITH_AVX2
#define TTP_HAS_AVX2 false
#endif

namespace ttp::routing::fleet {
namespace {

// std::max and std::min return references, which hinder vectorising.
float larger(float one, float other) { return one > other ? one : other; }
float smaller(float one, float other) { return one < other ? one : other; }
float excess(float value) { return larger(value, 0); }

void estimate_blocks(const Insertion& insertion, std::int32_t* __restrict keys) {
    constexpr int lanes = Gaps::lanes;
    const Jobs& jobs = insertion.jobs;
    const auto earliest = static_cast<float>(insertion.call.earliest);
    const auto latest = static_cast<float>(insertion.call.latest);
    const auto service = static_cast<float>(insertion.call.work.service);
    const auto delivery = static_cast<float>(insertion.call.work.delivery);
    const auto pickup = static_cast<float>(insertion.call.work.pickup);
    const auto per_overload = static_cast<float>(insertion.penalties.overload);
    const auto per_second_late = static_cast<float>(insertion.penalties.lateness);

    const float* into = insertion.into;
    for (const Gaps::Block& gap : insertion.blocks) {
        Gaps::Lanes in, out, cost;  // The two new legs, and the sum.
        for (int i = 0; i < lanes; ++i) out[i] = insertion.from[gap.next[i]];
        for (int i = 0; i < lanes; ++i) {
            in[i] = into[i] * gap.pace[i];
            out[i] *= gap.pace[i];
            const float overload =
                larger(delivery - gap.room_before[i], pickup - gap.room_after[i]);
            cost[i] = gap.base[i] + gap.rate[i] * (in[i] + service + out[i]) +
                      per_overload * excess(overload);
        }
        if (jobs.load_matters) {
            for (int i = 0; i < lanes; ++i) {
                const float full_in = smaller(gap.fullness[i] + delivery * gap.per_load[i], 1);
                const float full_out = smaller(gap.fullness[i] + pickup * gap.per_load[i], 1);
                const float slow_in = in[i] / (1 - gap.slowdown[i] * full_in);
                const float slow_out = out[i] / (1 - gap.slowdown[i] * full_out);
                const float paid = slow_in * (1 + gap.surcharge[i] * full_in) +
                                   slow_out * (1 + gap.surcharge[i] * full_out);
                cost[i] += gap.rate[i] * (paid - in[i] - out[i]) + delivery * gap.cost_before[i] +
                           pickup * gap.cost_after[i];
                in[i] = slow_in + delivery * gap.time_before[i];
                out[i] = slow_out + pickup * gap.time_after[i];
            }
        }
        if (jobs.has_windows) {
            for (int i = 0; i < lanes; ++i) {
                const float begin = larger(gap.first_departure[i] + in[i], earliest);
                const float arrival = smaller(begin, latest) + service + out[i];
                cost[i] += per_second_late *
                           (excess(begin - latest) + excess(arrival - gap.last_arrival[i]));
            }
        }
        if (jobs.duration_matters) {
            for (int i = 0; i < lanes; ++i) {
                const float arrival = gap.last_departure[i] + in[i];
                const float departure = smaller(larger(arrival, earliest), latest) + service;
                const float wait =
                    excess(earliest - arrival) + excess(gap.first_arrival[i] - departure - out[i]);
                const float overtime = in[i] + service + out[i] + wait - gap.shift_left[i];
                cost[i] += gap.waiting_rate[i] * wait + per_second_late * excess(overtime);
            }
        }
        for (int i = 0; i < lanes; ++i) keys[i] = key_of_cost(cost[i]);
        into += lanes;
        keys += lanes;
    }
}

int find_least(const std::int32_t* keys, int count) {
    std::int32_t least = INT32_MAX;
    for (int i = 0; i < count; ++i) least = keys[i] < least ? keys[i] : least;
    int index = 0;
    for (int i = 0; i < count; ++i) {
        const int candidate = keys[i] == least ? i : 0;
        index = candidate > index ? candidate : index;
    }
    return index;
}

TTP_WITH_AVX2 void estimate_blocks_avx2(const Insertion& insertion, std::int32_t* keys) {
    estimate_blocks(insertion, keys);
}

TTP_WITH_AVX2 int find_least_avx2(const std::int32_t* keys, int count) {
    return find_least(keys, count);
}

}  // namespace

Gaps::Block closed_block() {
    Gaps::Block block{};
    block.base.fill(std::numeric_limits<float>::infinity());
    return block;
}

void estimate_all(const Insertion& insertion, std::int32_t* keys) {
    (TTP_HAS_AVX2 ? estimate_blocks_avx2 : estimate_blocks)(insertion, keys);
}

int index_of_least(const std::vector<std::int32_t>& keys) {
    return (TTP_HAS_AVX2 ? find_least_avx2 : find_least)(keys.data(),
                                                         static_cast<int>(keys.size()));
}

}  // namespace ttp::routing::fleet
