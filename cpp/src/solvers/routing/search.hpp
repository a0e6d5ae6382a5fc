#pragma once

#include <functional>

#include "run/random.hpp"
#include "run/span.hpp"
#include "solvers/routing/candidate.hpp"
#include "solvers/routing/context.hpp"

namespace ttp::routing {

/// What the stages of a run hand on to each other.
struct Search {
    const Context& context;
    Budget& budget;
    const Report& report;
    Random& random;
    Candidate best{};
    double pace = 1;  ///< Trials on all threads, for each unit of the budget's plan.

    /// What is left of the budget, in the unit of its plan.
    double left() const { return budget.total() - budget.spent(); }

    void offer(Candidate candidate, const char* step);

    /// Divides `amount` evenly among tasks, which run in parallel.
    void share_out(int tasks, double amount,
                   const std::function<void(int, Span&, Random&)>& work) const;
};

}  // namespace ttp::routing
