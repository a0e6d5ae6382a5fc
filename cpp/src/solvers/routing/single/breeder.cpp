#include "solvers/routing/single/breeder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/routing/single/recombination.hpp"

namespace ttp::routing {

void Breeder::grow(const StartingRoute& route, Multipliers multipliers, Cooling cooling,
                   const char* step) {
    Walk walk(context, context.completed(route.stops, multipliers, random), multipliers, random);
    walk.pinned = route.pinned;
    anneal_and_cross(walk, cooling, step);
}

void Breeder::improve(const std::vector<Candidate>& mates) {
    while (!span.over()) {
        if (random.coin()) {
            cross_with(Path(context, random.pick(mates).solution));
        } else {
            const Tour& stops = member.solution.tour;
            grow(kicked(context, stops, random), member.multipliers,
                 {Tuning::child_temperature, sweeps * sweep_size(stops)}, "kick");
        }
    }
}

// The worse of child and parent is often the better one in some places.
void Breeder::anneal_and_cross(Walk& walk, Cooling cooling, const char* step) {
    anneal(context, walk, cooling, span);
    const Candidate parent = member;
    const bool won = keep_if_better(walk, step);
    if (parent.exists()) cross_with(won ? Path(context, parent.solution) : walk.path);
}

/// The child may be over a limit, so a brief, cold annealing follows.
void Breeder::cross_with(const Path& other) {
    Walk walk(context, member.solution, member.multipliers, random);
    rescale(context, walk, 0);
    const double before = walk.value_of(walk.path);
    Path first(context, partition_crossover(context, walk, walk.path, other));
    Path second(context, partition_crossover(context, walk, other, walk.path));
    walk.path = std::move(walk.value_of(second) > walk.value_of(first) ? second : first);
    if (walk.value_of(walk.path) <= before + rounding * std::abs(before)) return;
    const double trials = Tuning::brief_sweeps * sweep_size(walk.path.stops());
    anneal(context, walk, {Tuning::repair_temperature, trials}, span);
    keep_if_better(walk, "crossover");
}

/// The child is the best solution that the walk passed, or its last route with a new packing.
bool Breeder::keep_if_better(Walk& walk, const char* step) {
    Candidate child = std::move(walk.best);
    child.multipliers = walk.multipliers();
    const Tour stops = walk.path.stops();
    const double to_beat = std::max({child.objective, member.objective, -1.0});
    Candidate packed =
        context.repacked(stops, child.multipliers, to_beat, 2 * sweeps * sweep_size(stops));
    if (packed.beats(child)) child = std::move(packed);
    if (!child.beats(member)) return false;
    member = std::move(child);
    report(member.solution, step);
    return true;
}

}  // namespace ttp::routing
