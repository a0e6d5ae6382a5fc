#pragma once

#include <vector>

#include "solvers/routing/single/annealing.hpp"
#include "solvers/routing/single/variation.hpp"

namespace ttp::routing {

/// Works on one member of a population, within one span. A child that beats the member replaces
/// it, and goes to `report`.
struct Breeder {
    const Context& context;
    Candidate& member;
    const Report& report;
    Span& span;
    Random& random;
    double sweeps;  ///< The length of a child's annealing.

    /// Packs a route at these multipliers, and anneals it.
    void grow(const StartingRoute& route, Multipliers multipliers, Cooling cooling,
              const char* step);

    /// Makes children by kicks and by crossover with the mates, until the span is over.
    void improve(const std::vector<Candidate>& mates);

    /// Anneals a walk, and crosses the result with the member.
    void anneal_and_cross(Walk& walk, Cooling cooling, const char* step);

  private:
    void cross_with(const Path& other);
    bool keep_if_better(Walk& walk, const char* step);
};

}  // namespace ttp::routing
