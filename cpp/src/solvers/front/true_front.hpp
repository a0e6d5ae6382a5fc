#pragma once

#include <functional>

#include "solvers/front/archive.hpp"

namespace ttp {

/// Offers every tour with every packing to the archive, if `seconds` allow that. True if it came
/// to the end.
bool enumerate_front(const Instance& instance, Archive& archive, double seconds,
                     const std::function<bool()>& stopped);

/// Whether doubles tell the archive's times apart, to the resolution of a proof.
bool can_prove_front(const Instance& instance, const Archive& archive);

}  // namespace ttp
