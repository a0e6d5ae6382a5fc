#pragma once

#include <functional>
#include <vector>

#include "run/random.hpp"
#include "solvers/routing/single/path.hpp"

namespace ttp::routing {

/// Edge assembly crossover for directed routes (Nagata and Soler, 2012).
///
/// The legs in which two routes differ form cycles that alternate between them, and with directed
/// legs these cycles are unique. A child takes the donor's legs of one cycle. That may split it
/// into subtours, which are then joined where that is cheapest. Nothing is reversed, so a child is
/// a new order of subpaths of `own`, with the same stops and items.
///
/// Calls `visit` with the subpaths of each child.
void assemble_children(const Context& context, const Path& own, const Path& donor, Random& random,
                       const std::function<void(const std::vector<Subpath>&)>& visit);

}  // namespace ttp::routing
