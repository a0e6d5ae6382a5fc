#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "solvers/routing/fleet/gaps.hpp"

/// The inner loop of the fleet search. It uses AVX2 where the processor has it, with the same
/// results as without.
namespace ttp::routing::fleet {

/// Compilers vectorise the minimum of whole numbers but not of floats. So costs become keys, which
/// are in the same order.
inline std::int32_t key_of_cost(float cost) {
    std::int32_t bits = 0;
    std::memcpy(&bits, &cost, sizeof bits);
    return bits < 0 ? bits ^ INT32_MAX : bits;
}

inline float cost_of_key(std::int32_t key) {
    const std::int32_t bits = key < 0 ? key ^ INT32_MAX : key;
    float cost = 0;
    std::memcpy(&cost, &bits, sizeof cost);
    return cost;
}

/// A block of gaps in each of which a call costs infinity.
Gaps::Block closed_block();

struct Insertion {
    const Jobs& jobs;
    const Penalties& penalties;
    const Call& call;
    const std::vector<Gaps::Block>& blocks;
    const float* into;  ///< The time from each gap to the call.
    const float* from;  ///< The time from the call to each column.
};

/// Writes the key of the call's cost in each gap.
void estimate_all(const Insertion& insertion, std::int32_t* keys);

int index_of_least(const std::vector<std::int32_t>& keys);

}  // namespace ttp::routing::fleet
