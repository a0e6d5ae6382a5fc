#pragma once

#include <limits>

#include "ttp/instance.hpp"

namespace ttp {

/// The relative error of one operation on doubles.
constexpr double unit_roundoff = std::numeric_limits<double>::epsilon() / 2;

/// A proof says that no solution is better by more than this.
constexpr double proof_resolution = 1e-3;

/// The most by which a computed travel time is off, relatively. Each leg adds one rounding, and a
/// speed near its minimum is the small difference of two large numbers.
double time_error(const Instance& instance);

/// Whether doubles tell apart, to the resolution of a proof, the solutions that could rival one
/// with this objective. Without rent they always do, since profits are whole and exact.
bool can_prove(const Instance& instance, double objective);

}  // namespace ttp
