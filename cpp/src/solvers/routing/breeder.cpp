#include "solvers/routing/breeder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/routing/completion.hpp"
#include "solvers/routing/parameters.hpp"
#include "solvers/routing/recombination.hpp"
#include "solvers/routing/repacking.hpp"
#include "solvers/routing/shortening.hpp"

namespace ttp::routing {

double Breeder::around(double heat) {
    return heat * std::pow(Tuning::heat_spread, 2 * random_.uniform() - 1);
}

void Breeder::explore(Multipliers guess, double heat) {
    const Sketch sketch = random_.uniform() < Tuning::tour_starts
                              ? Sketch{richest_stops(context_, random_), {}}
                              : waypoints(context_, random_);
    grow(sketch, guess, {around(heat), infinity}, "start");
}

void Breeder::improve(const std::vector<Candidate>& mates) {
    while (!span_.over()) breed(random_.pick(mates));
}

void Breeder::breed(const Candidate& mate) {
    const int kind = random_.below(5);
    const Tour& stops = member_.solution.tour;
    const double trials = Tuning::child_depth * depth_ * size_of(stops);
    if (kind == 0) {
        reheat({around(Tuning::child_heat), trials});
    } else if (kind == 1) {
        reheat_regions();
    } else if (kind == 2) {
        const Sketch child = kicked(context_, stops, random_);
        grow(child, member_.multipliers, {around(Tuning::child_heat), trials}, "kick");
    } else if (kind == 3) {
        const Sketch child = spliced(context_, stops, mate.solution.tour, random_);
        if (child.stops != stops)
            grow(child, member_.multipliers, {Tuning::mending_heat, trials}, "splice");
    } else {
        blend(Path(context_, mate.solution));
    }
}

void Breeder::grow(const Sketch& sketch, Multipliers multipliers, Cooling cooling,
                   const char* step) {
    Walk walk(context_, completed(context_, sketch.stops, multipliers, random_), multipliers,
              random_);
    walk.pinned = sketch.pinned;
    anneal_and_blend(walk, cooling, step);
}

void Breeder::reheat(Cooling cooling) {
    Walk walk(context_, member_.solution, member_.multipliers, random_);
    anneal_and_blend(walk, cooling, "reheat");
}

void Breeder::reheat_regions() {
    Solution start = member_.solution;
    if (context_.thief) shorten(context_, start, Tuning::kicks, random_);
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
    Walk walk(context_, member_.solution, member_.multipliers, random_);
    soften(context_, walk);
    const double before = walk.value_of(walk.path);
    Path first(context_, absorbed(context_, walk, walk.path, other));
    Path second(context_, absorbed(context_, walk, other, walk.path));
    walk.path = std::move(walk.value_of(second) > walk.value_of(first) ? second : first);
    if (walk.value_of(walk.path) > before + rounding * std::abs(before)) settle(walk, "blend");
}

void Breeder::settle(Walk& walk, const char* step) {
    anneal(context_, walk, {Tuning::end_heat, Tuning::least_depth * size_of(walk.path.stops())},
           span_, random_);
    harvest(walk, step);
}

/// The child is the walk's best, unless more fits under the limits: by the dynamic programme on a
/// thief's last route, and by a search on a real one.
bool Breeder::harvest(Walk& walk, const char* step) {
    Candidate child = std::move(walk.best);
    child.multipliers = walk.multipliers();
    if (context_.thief) {
        const Tour stops = walk.path.stops();
        const double to_beat = std::max({child.objective, member_.objective, -1.0});
        Candidate packed =
            repacked(context_, stops, child.multipliers, to_beat, depth_ * size_of(stops));
        if (packed.beats(child)) child = std::move(packed);
    } else if (child.objective > -infinity &&
               child.multipliers.time + child.multipliers.weight > 0) {
        Walk rigid(context_, child.solution, child.multipliers, random_);
        fill_up(context_, rigid, span_, random_);
        rigid.best.multipliers = child.multipliers;
        if (rigid.best.beats(child)) child = std::move(rigid.best);
    }
    if (!child.beats(member_)) return false;
    member_ = std::move(child);
    report_(member_.solution, step);
    return true;
}

}  // namespace ttp::routing
