#pragma once

#include "solvers/routing/single/walk.hpp"

namespace ttp::routing {

/// Partition crossover. The legs that only one of two paths has fall into connected parts. `own`
/// takes the donor's legs and items in each part where that leaves one path, to which the `judge`
/// gives a higher value.
Solution partition_crossover(const Context& context, const Walk& judge, const Path& own,
                             const Path& donor);

}  // namespace ttp::routing
