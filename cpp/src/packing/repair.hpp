#pragma once

#include "ttp/solution.hpp"

namespace ttp {

/// Drops the items that lose least, until the packing fits. An item's loss is its profit less the
/// price of its weight. Throws InvalidSolution for any other fault.
Solution repair(const Instance& instance, Solution solution);

}  // namespace ttp
