#pragma once

#include <vector>

#include "run/random.hpp"
#include "ttp/instance.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// Up to `count` legs that give a tour its shape: the long ones, and those at its corners. They
/// rise, and the first and last leg are among them. Each call chooses a little differently.
std::vector<int> corner_legs(const Instance& instance, const Tour& tour, int count, Random& random);

}  // namespace ttp
