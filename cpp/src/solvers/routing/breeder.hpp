#pragma once

#include <vector>

#include "solvers/routing/annealing.hpp"
#include "solvers/routing/variation.hpp"

namespace ttp::routing {

/// Works on one member of a population, within one span. A child that beats the member replaces it.
class Breeder {
  public:
    /// An annealing gets about `depth` trials for each stop. Gains go to `report`.
    Breeder(const Context& context, Candidate& member, const Report& report, Span& span,
            Random& random, double depth)
        : context_(context),
          member_(member),
          report_(report),
          span_(span),
          random_(random),
          depth_(depth) {}

    /// Spends the span on a new route, which it anneals from about this heat.
    void explore(Multipliers guess, double heat);

    /// Makes children until the span is over.
    void improve(const std::vector<Candidate>& mates);

    void grow(const Sketch& sketch, Multipliers multipliers, Cooling cooling, const char* step);
    void reheat(Cooling cooling);

  private:
    void breed(const Candidate& mate);
    void reheat_regions();
    void blend(const Path& other);
    void anneal_and_blend(Walk& walk, Cooling cooling, const char* step);
    void settle(Walk& walk, const char* step);
    bool harvest(Walk& walk, const char* step);
    double around(double heat);

    const Context& context_;
    Candidate& member_;
    const Report& report_;
    Span& span_;
    Random& random_;
    double depth_;
};

}  // namespace ttp::routing
