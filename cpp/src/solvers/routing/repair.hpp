#pragma once

#include "ttp/orienteering.hpp"

namespace ttp::routing {

/// Drops the last stops of a valid solution, with their items, until is_in_time() holds.
Solution brought_in_time(const orienteering::Problem& problem, Solution solution);

}  // namespace ttp::routing
