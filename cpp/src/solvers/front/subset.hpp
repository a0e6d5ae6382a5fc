#pragma once

#include <optional>
#include <vector>

#include "solvers/front/archive.hpp"
#include "ttp/front.hpp"

namespace ttp {

/// The rising indices of at most `count` entries with the largest hypervolume. Without a reference
/// point both extremes are in, and then any point beyond them gives the same choice. Entries
/// outside the point's box only fill places that are left over.
std::vector<int> best_subset(const Archive& archive, int count,
                             std::optional<ReferencePoint> reference);

}  // namespace ttp
