#pragma once

#include "run/span.hpp"
#include "solvers/routing/walk.hpp"

namespace ttp::orienteering {

constexpr int trials_an_iteration = 1000;

/// What a depth is multiplied by. Even a short route needs some trials, to grow.
inline double size_of(const Tour& stops) { return static_cast<double>(stops.size()) + 10; }

struct Cooling {
    double heat;    ///< At the start.
    double trials;  ///< Fewer if the span ends first.
};

/// Gives the penalties gentle slopes, under which a small change costs about the multipliers.
void soften(const Context& context, Walk& walk);

/// Cools the walk, while its multipliers follow the limits and its penalties stiffen. Pinned
/// cities are set free on the way.
void anneal(const Context& context, Walk& walk, Cooling cooling, Span& span, Random& random);

/// Reheats one small region after another under fixed penalties, and keeps what gains.
void anneal_regions(const Context& context, Walk& walk, double trials, Span& span, Random& random);

}  // namespace ttp::orienteering
