#pragma once

#include "orienteering/candidate.hpp"
#include "orienteering/context.hpp"

namespace ttp::orienteering {

/// The items that pay on these stops at this rent. They fit the knapsack, but maybe not the time.
Solution packed_at(const Context& context, Tour stops, double rent);

/// The richest packing of these stops within both limits that the dynamic programme finds. It
/// gives up once that cannot be above `to_beat`. There is none if the bare route takes too long.
Candidate repacked(const Context& context, const Tour& stops, Multipliers guess, double to_beat,
                   double effort);

}  // namespace ttp::orienteering
