#pragma once

#include <functional>

#include "run/budget.hpp"

namespace ttp {

/// Runs `search` on a thread of its own while this thread calls `watch`: at once, twenty times
/// a second, and at the end. When `watch` returns true or throws, the budget is stopped. An
/// exception of either is thrown from here once the search has ended.
///
/// The new thread also keeps fork() safe. GNU OpenMP ties its pool to the thread that used it,
/// and a child would wait for that pool for ever; here it ends with the search.
void supervise(Budget& budget, const std::function<void()>& search,
               const std::function<bool()>& watch);

}  // namespace ttp
