#pragma once

#include <functional>

#include "run/span.hpp"
#include "solvers/routing/single/variation.hpp"

namespace ttp::routing {

/// The state that the stages of a run hand on to each other.
struct Search {
    const Context& context;
    Budget& budget;
    const Report& report;
    Random& random;
    Candidate best{};
    double pace = 1;  ///< The trials of all threads in one unit of Budget::total().

    /// What is left of the budget, in that unit.
    double left() const { return budget.total() - budget.spent(); }

    /// Keeps and reports a candidate if it is the best so far.
    void offer(Candidate candidate, const char* step);

    /// Anneals a route briefly, so that there is a fair one within moments, and measures the pace.
    void start_from(const StartingRoute& route, double temperature);

    /// A first guess at the price of time, for a task whose best items bring this profit. Where
    /// time is short, it usually accounts for about a third of the profit.
    double guess_time_price(double profit) const;

    /// Divides `amount` of the budget evenly among tasks, which run in parallel.
    void share_out(int tasks, double amount,
                   const std::function<void(int, Span&, Random&)>& work) const;
};

}  // namespace ttp::routing
