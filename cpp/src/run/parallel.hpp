#pragma once

#include <functional>

#include "run/budget.hpp"
#include "run/random.hpp"

namespace ttp {

/// Runs body(0) to body(count - 1) on the budget's threads, or in turn inside another such loop.
/// If a task throws, the tasks not yet begun are dropped and the exception is thrown again here.
void parallel_for(const Budget& budget, int count, const std::function<void(int)>& body);

/// Runs a parallel loop in which each task draws from a random stream of its own.
void parallel_for(const Budget& budget, int count, Random& random,
                  const std::function<void(int, Random&)>& body);

}  // namespace ttp
