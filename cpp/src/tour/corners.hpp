#pragma once

#include <vector>

#include "ttp/instance.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// Up to `count` legs that give a tour its shape: the long ones, and those at its corners. They
/// rise, and the first and last leg are among them. A leg's length counts `leg_weight`
/// times as much as the detour at its corner.
std::vector<int> corner_legs(const Instance& instance, const Tour& tour, int count,
                             double leg_weight);

}  // namespace ttp
