#pragma once

#include "run/span.hpp"
#include "solvers/routing/single/tuning.hpp"
#include "solvers/routing/single/walk.hpp"

namespace ttp::routing {

/// The trials of one sweep. Even an empty route gets some, so that it can grow.
inline double sweep_size(const Tour& stops) { return static_cast<double>(stops.size()) + 10; }

struct Cooling {
    double temperature;  ///< At the start, in the unit of Tuning.
    double trials;       ///< It makes fewer if the span ends first.
};

/// Scales the walk's penalties and temperatures to its present route. `temperature` is in the unit
/// of Tuning.
void rescale(const Context& context, Walk& walk, double temperature);

/// Simulated annealing, during which the multipliers follow the excess over their limits.
void anneal(const Context& context, Walk& walk, Cooling cooling, Span& span);

}  // namespace ttp::routing
