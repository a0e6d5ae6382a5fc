#include "solvers/routing/breeder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/routing/parameters.hpp"
#include "solvers/routing/recombination.hpp"
#include "solvers/routing/repacking.hpp"
#include "solvers/routing/shortening.hpp"

namespace ttp::orienteering {

double Breeder::around(double heat) {
    return heat * std::pow(Tuning::heat_spread, 2 * random_.uniform() - 1);
}

void Breeder::explore(Multipliers guess) {
    const Sketch sketch = random_.uniform() < Tuning::tour_starts
                              ? richest_cities(context_, random_)
                              : waypoints(context_, random_);
    grow(sketch, guess, {around(Tuning::start_heat), infinity}, "start");
}

void Breeder::improve(const std::vector<Candidate>& mates) {
    while (!span_.over()) breed(random_.pick(mates));
}

void Breeder::breed(const Candidate& mate) {
    double draw =
        random_.uniform() * (Tuning::reheat_odds + Tuning::regions_odds + Tuning::kick_odds +
                             Tuning::splice_odds + Tuning::blend_odds);
    const auto is_drawn = [&](double odds) { return (draw -= odds) < 0; };
    const Tour& stops = member_.solution.tour;
    const double trials = depth_ * size_of(stops);
    if (is_drawn(Tuning::reheat_odds)) {
        reheat({around(Tuning::reheat_heat), Tuning::reheat_depth * trials});
    } else if (is_drawn(Tuning::regions_odds)) {
        reheat_regions();
    } else if (is_drawn(Tuning::kick_odds)) {
        const Sketch child = kicked(context_, stops, random_);
        grow(child, member_.multipliers, {around(Tuning::kick_heat), Tuning::kick_depth * trials},
             "kick");
    } else if (is_drawn(Tuning::splice_odds)) {
        const Sketch child = spliced(context_, stops, mate.solution.tour, random_);
        if (child.stops != stops)
            grow(child, member_.multipliers, {Tuning::splice_heat, Tuning::splice_depth * trials},
                 "splice");
    } else {
        blend(Path(context_, mate.solution));
    }
}

void Breeder::grow(const Sketch& sketch, Multipliers multipliers, Cooling cooling,
                   const char* step) {
    Walk walk(context_, packed_at(context_, sketch.stops, multipliers.rent), multipliers, random_);
    walk.pinned = sketch.pinned;
    anneal_and_blend(walk, cooling, step);
}

void Breeder::reheat(Cooling cooling) {
    Walk walk(context_, member_.solution, member_.multipliers, random_);
    anneal_and_blend(walk, cooling, "reheat");
}

void Breeder::reheat_regions() {
    Solution start = member_.solution;
    shorten(context_, start, Tuning::kicks, random_);
    Walk walk(context_, start, member_.multipliers, random_);
    anneal_regions(context_, walk, depth_ * size_of(start.tour), span_, random_);
    settle(walk, "regions");
}

/// A child that loses as a whole still wins in places, and so does its parent.
void Breeder::anneal_and_blend(Walk& walk, Cooling cooling, const char* step) {
    anneal(context_, walk, cooling, span_, random_);
    const Candidate parent = member_;
    const bool won = harvest(walk, step);
    if (parent.exists()) blend(won ? Path(context_, parent.solution) : walk.path);
}

void Breeder::blend(const Path& other) {
    constexpr double rounding = 1e-9;
    Walk walk(context_, member_.solution, member_.multipliers, random_);
    soften(context_, walk);
    const double before = walk.value_of(walk.path);
    Path first(context_, absorbed(context_, walk, walk.path, other));
    Path second(context_, absorbed(context_, walk, other, walk.path));
    walk.path = std::move(walk.value_of(second) > walk.value_of(first) ? second : first);
    if (walk.value_of(walk.path) > before + rounding * member_.profit) settle(walk, "blend");
}

void Breeder::settle(Walk& walk, const char* step) {
    anneal(context_, walk, {Tuning::settle_heat, Tuning::settle_depth * size_of(walk.path.stops())},
           span_, random_);
    harvest(walk, step);
}

/// The child is the walk's best, or its last route packed anew.
bool Breeder::harvest(Walk& walk, const char* step) {
    Candidate child = std::move(walk.best);
    child.multipliers = walk.multipliers();
    const Tour stops = walk.path.stops();
    Candidate packed =
        repacked(context_, stops, child.multipliers, std::max(child.profit, member_.profit),
                 Tuning::packing_effort * depth_ * size_of(stops));
    if (packed.beats(child)) child = std::move(packed);
    if (!child.beats(member_)) return false;
    member_ = std::move(child);
    if (record_ && member_.profit >= record_->objective()) record_->offer(member_.solution, step);
    return true;
}

}  // namespace ttp::orienteering
