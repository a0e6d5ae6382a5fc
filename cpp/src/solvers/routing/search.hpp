#pragma once

#include <functional>

#include "run/random.hpp"
#include "run/record.hpp"
#include "run/span.hpp"
#include "solvers/routing/candidate.hpp"
#include "solvers/routing/context.hpp"

namespace ttp::orienteering {

/// What the stages of a run hand on to each other.
struct Search {
    const Context& context;
    Budget& budget;
    Record& record;
    Random& random;
    Candidate best{};
    double pace = 1;  ///< Trials on all threads, for each unit of the budget's plan.

    /// In that unit.
    double left() const { return budget.total() - budget.spent(); }

    void offer(Candidate candidate, const char* step);

    /// Divides `amount` evenly among tasks, which run in parallel.
    void share_out(int tasks, double amount,
                   const std::function<void(int, Span&, Random&)>& work) const;
};

}  // namespace ttp::orienteering
