#pragma once

#include "solvers/routing/search.hpp"

namespace ttp::routing {

/// One pass over a long route, where a move on the whole would cost too much: each window is
/// shortened and annealed, and then the whole is packed anew.
void anneal_windows(Search& search);

}  // namespace ttp::routing
