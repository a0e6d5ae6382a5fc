#pragma once

#include "solvers/routing/single/search.hpp"
#include "solvers/routing/thief/thief.hpp"

namespace ttp::routing {

/// One pass over a long route, on which each move would cost too much. It is cut into subproblems
/// of about `size` stops, which are annealed in parallel. Then the whole route is packed anew.
///
/// The limits of a subproblem are the time and the weight that its stretch has now. So a better
/// solution of it delays nothing later, and all of them can change at once.
void anneal_subproblems(const Thief& thief, Search& search, int size);

}  // namespace ttp::routing
