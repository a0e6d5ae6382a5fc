#pragma once

#include <vector>

#include "solvers/routing/search.hpp"

namespace ttp::routing {

/// Improves the order of each member's stops by generations of edge assembly, until none gains or
/// `amount` of the budget is spent. As that runs out, the worst members are dropped.
///
/// A member is replaced by the child that gains most for the diversity that it costs, measured as
/// the entropy of the population's legs (Nagata and Kobayashi, 2013).
void cross_members(Search& search, std::vector<Candidate>& members, double amount);

}  // namespace ttp::routing
