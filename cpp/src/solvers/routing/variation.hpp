#pragma once

#include "run/random.hpp"
#include "solvers/routing/context.hpp"

namespace ttp::routing {

/// A route for annealing to fill in or thin out. It need not be in time.
struct Sketch {
    Tour stops;
    std::vector<int> pinned;  ///< Stops that would be dropped before others could gather at them.
};

/// A few random cities, in an order that leaves time for more.
Sketch waypoints(const Context& context, Random& random);

/// One change of a route's outline: a long part is dropped, reversed or moved, or a detour added.
Sketch kicked(const Context& context, const Tour& stops, Random& random);

/// `stops`, with the part between two of its cities taken from `donor`.
Sketch spliced(const Context& context, const Tour& stops, const Tour& donor, Random& random);

}  // namespace ttp::routing
