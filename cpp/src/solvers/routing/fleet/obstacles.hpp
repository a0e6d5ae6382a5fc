#pragma once

#include <string>
#include <vector>

#include "ttp/routing.hpp"

/// Says in words why required stops cannot be served.
namespace ttp::routing::fleet {

/// Such as "5400 s (1 h 30 min)".
std::string in_words(double seconds);

/// Throws InputError if no vehicle could serve some required stop even if it had nothing else to
/// do.
void refuse_impossible_stops(const Problem& problem);

/// Names the stops that the best plan leaves unserved.
std::string name_unserved(const Problem& problem, const Plan& best);

/// Guesses which limit keeps the best plan from serving them.
std::string likely_reason(const Problem& problem, const Plan& best);

}  // namespace ttp::routing::fleet
