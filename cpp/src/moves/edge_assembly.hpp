#pragma once

#include <vector>

#include "relaxation/move_scorer.hpp"
#include "run/random.hpp"

namespace ttp {

/// Up to `count` children of the scorer's tour and `other` by edge assembly crossover (EAX), each
/// from one AB-cycle and held as a move on the first parent. Returns those that promise a gain.
std::vector<ScoredMove> edge_assembly(const MoveScorer& scorer, const Tour& other, int count,
                                      Random& random);

}  // namespace ttp
