#pragma once

#include "auto/elite.hpp"
#include "start/starts.hpp"

namespace ttp {

/// The tour or its reverse, whichever has the higher relaxed objective.
PricedTour better_direction(const ItemsByCity& by_city, const Tour& tour);

/// `count` starts, made in parallel, each in its better direction.
Elite first_tours(const ItemsByCity& by_city, const Starts& starts, int count, TourEffort effort,
                  const Budget& budget, Random& random);

}  // namespace ttp
