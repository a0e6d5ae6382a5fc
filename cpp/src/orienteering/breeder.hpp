#pragma once

#include <vector>

#include "orienteering/annealing.hpp"
#include "orienteering/variation.hpp"
#include "run/record.hpp"

namespace ttp::orienteering {

/// Makes and improves one member of the population, within one span.
class Breeder {
  public:
    /// An annealing gets `depth` trials for each stop. Gains go to the `record`, if there is one.
    Breeder(const Context& context, Record* record, Span& span, Random& random, double depth)
        : context_(context), record_(record), span_(span), random_(random), depth_(depth) {}

    /// Replaces the member by new routes that beat it, until the span is over.
    void explore(Candidate& member, Multipliers guess);

    /// The same with its children.
    void improve(Candidate& member, const std::vector<Candidate>& mates);

    void reheat(Candidate& member, Cooling cooling);
    void grow(Candidate& member, const Sketch& sketch, Multipliers multipliers, Cooling cooling);

  private:
    void reheat_regions(Candidate& member);
    void blend(Candidate& member, const Path& other);
    void harvest(Candidate& member, Walk& walk);
    double trials_for(const Candidate& member) const;

    const Context& context_;
    Record* record_;
    Span& span_;
    Random& random_;
    double depth_;
    const char* step_ = "start";
};

}  // namespace ttp::orienteering
