#pragma once

#include "solvers/routing/problem/context.hpp"

namespace ttp::routing {

/// A route for annealing to fill in or thin out. It need not be on time.
struct StartingRoute {
    Tour stops;
    std::vector<int> pinned;  ///< Waypoints, which must stay until other stops gather near them.
};

/// A few random cities, in an order that leaves time for more.
StartingRoute waypoints(const Context& context, Random& random);

/// One large change: a long part is dropped or reversed, or a detour to a far city is added.
StartingRoute kicked(const Context& context, const Tour& stops, Random& random);

/// Replaces a random part of a route by the most valuable way that a depth-first search finds on
/// the roads that exist. Where roads are few, no small move leads from one drivable route to
/// another.
Tour rerouted(const Context& context, const Tour& stops, Random& random);

}  // namespace ttp::routing
