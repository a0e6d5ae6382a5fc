#pragma once

#include "run/span.hpp"
#include "solvers/routing/parameters.hpp"
#include "solvers/routing/walk.hpp"

namespace ttp::routing {

/// A depth times this is a number of trials. Even a short route needs some, in order to grow.
inline double size_of(const Tour& stops) { return static_cast<double>(stops.size()) + 10; }

struct Cooling {
    double heat;    ///< The heat at the start.
    double trials;  ///< It makes fewer if the span ends first.
};

/// Gives the penalties gentle slopes, under which a small change costs about the multipliers.
void soften(const Context& context, Walk& walk);

/// Cools the walk, while its multipliers follow the limits and its penalties stiffen. Pinned
/// cities are set free on the way.
void anneal(const Context& context, Walk& walk, Cooling cooling, Span& span, Random& random);

/// Anneals a walk briefly without letting it pass a limit, which it must keep at the start. This
/// fills the last room under the limits, where penalties would rather overshoot.
void fill_up(const Context& context, Walk& walk, Span& span, Random& random);

/// Reheats one small region after another under fixed penalties, and keeps what gains.
void anneal_regions(const Context& context, Walk& walk, double trials, Span& span, Random& random);

}  // namespace ttp::routing
