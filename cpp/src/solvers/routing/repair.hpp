#pragma once

#include "ttp/orienteering.hpp"

namespace ttp::orienteering {

/// Drops the last stops of a valid solution, with their items, until is_in_time() holds.
Solution brought_in_time(const Problem& problem, Solution solution);

}  // namespace ttp::orienteering
