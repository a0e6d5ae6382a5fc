#include "orienteering/breeder.hpp"

#include <cmath>
#include <utility>

#include "orienteering/parameters.hpp"
#include "orienteering/recombination.hpp"
#include "orienteering/repacking.hpp"
#include "orienteering/shortening.hpp"

namespace ttp::orienteering {

double Breeder::trials_for(const Candidate& member) const {
    return depth_ * (static_cast<double>(member.solution.tour.size()) + 10);
}

void Breeder::explore(Candidate& member, Multipliers guess) {
    step_ = "start";
    const Sketch sketch = random_.uniform() < tuning::tour_starts
                              ? richest_cities(context_, random_)
                              : waypoints(context_, random_);
    grow(member, sketch, guess, {tuning::start_heat, infinity});
}

void Breeder::improve(Candidate& member, const std::vector<Candidate>& mates) {
    while (!span_.over()) {
        double draw = random_.uniform() *
                      (tuning::w_reheat + tuning::w_regions + tuning::w_kick + tuning::w_cross + tuning::w_absorb);
        if ((draw -= tuning::w_reheat) < 0) {
            const double heat =
                tuning::reheat_low *
                std::pow(tuning::reheat_high / tuning::reheat_low, random_.uniform());
            reheat(member, {heat, tuning::reheat_depth * trials_for(member)});
        } else if ((draw -= tuning::w_regions) < 0) {
            reheat_regions(member);
        } else if ((draw -= tuning::w_kick) < 0) {
            step_ = "kick";
            grow(member, kicked(context_, member.solution.tour, random_), member.multipliers,
                 {tuning::kick_heat, tuning::kick_depth * trials_for(member)});
        } else if ((draw -= tuning::w_absorb) < 0) {
            blend(member, Path(context_, random_.pick(mates).solution));
        } else {
            step_ = "crossover";
            const Sketch child =
                spliced(context_, member.solution.tour, random_.pick(mates).solution.tour, random_);
            if (child.stops == member.solution.tour) continue;
            grow(member, child, member.multipliers,
                 {tuning::cross_heat, tuning::cross_depth * trials_for(member)});
        }
    }
}

void Breeder::grow(Candidate& member, const Sketch& sketch, Multipliers multipliers,
                   Cooling cooling) {
    Walk walk(context_, packed_at(context_, sketch.stops, multipliers.rent), multipliers, random_);
    walk.pinned = sketch.pinned;
    anneal(context_, walk, cooling, span_, random_);
    const Candidate parent = member;
    harvest(member, walk);
    if (parent.exists() && tuning::absorb > 0) blend(member, member.beats(parent) ? Path(context_, parent.solution) : walk.path);
}

void Breeder::reheat(Candidate& member, Cooling cooling) {
    step_ = "reheat";
    Walk walk(context_, member.solution, member.multipliers, random_);
    walk.best = {};
    anneal(context_, walk, cooling, span_, random_);
    const Candidate parent = member;
    harvest(member, walk);
    if (parent.exists() && tuning::absorb > 0) blend(member, member.beats(parent) ? Path(context_, parent.solution) : walk.path);
}

void Breeder::reheat_regions(Candidate& member) {
    step_ = "regions";
    Solution start = member.solution;
    if (tuning::kicks > 0) shorten(context_, start, tuning::kicks, random_);
    Walk walk(context_, start, member.multipliers, random_);
    anneal_regions(context_, walk, trials_for(member), span_, random_);
    anneal(context_, walk, {tuning::settle_heat, tuning::settle_depth * (walk.path.last() + 10)},
           span_, random_);
    harvest(member, walk);
}

void Breeder::blend(Candidate& member, const Path& other) {
    step_ = "blend";
    Walk walk(context_, member.solution, member.multipliers, random_);
    soften(context_, walk);
    const double before = walk.value();
    Path first(context_, absorbed(context_, walk, walk.path, other));
    Path second(context_, absorbed(context_, walk, other, walk.path));
    const auto value = [&](const Path& path) { return walk.value_of(path.profit(), path.time(), path.weight()); };
    walk.path = std::move(value(second) > value(first) ? second : first);
    if (walk.value() <= before + 1e-9 * member.profit) return;
    anneal(context_, walk, {tuning::settle_heat, tuning::settle_depth * (walk.path.last() + 10)}, span_, random_);
    harvest(member, walk);
}

void Breeder::harvest(Candidate& member, Walk& walk) {
    Candidate child = std::move(walk.best);
    child.multipliers = walk.multipliers();
    Solution last;
    walk.path.copy_to(last);
    const double effort = tuning::packing_effort * depth_ / 100 * (walk.path.last() + 10);
    Candidate packed = repacked(context_, last.tour, child.multipliers,
                                std::max(child.profit, member.profit), effort);
    if (packed.beats(child)) child = std::move(packed);
    if (!child.beats(member)) return;
    member = std::move(child);
    if (record_ && member.profit >= record_->objective()) record_->offer(member.solution, step_);
}

}  // namespace ttp::orienteering
