#pragma once

#include <cstddef>

#include "ttp/instance.hpp"

namespace ttp {

/// The tuning constants of the default solver's moves. A *typical leg* is SearchContext::spacing,
/// and n is the number of cities.
struct MoveParameters {
    // Local moves.

    /// A short segment has up to this many cities, in annealing and in polishing. Cities that lie
    /// closer than this in the tour count as one place, whose order is left to 3-opt.
    static constexpr int few_cities = 5;
    /// A local move is examined if it adds up to this many typical legs beyond the tolerated loss,
    /// since a better order can make up for that.
    static constexpr float local_detour = 0.4F;
    /// A CROSS exchange stops extending a segment that would lose this many typical legs by moving.
    static constexpr float hopeless_loss = 3;

    // Long-range moves.

    /// The two legs of a long-range exchange are at least this * sqrt(n) positions apart.
    static constexpr double least_range = 0.4;
    /// A long-range exchange adds at most this many typical legs.
    static constexpr float long_range_detour = 2;
    /// A round of long-range moves draws this many exchanges for each city.
    static constexpr double samples_a_city = 0.38;
    /// Scoring a reversal costs O(sqrt n), so only this / sqrt(n) of those drawn are scored.
    static constexpr double scored_reversals = 10;
    /// A long loop is tried in at most this many places.
    static constexpr int most_places = 50;
    /// A long loop's best splice is scored if its rough estimate is within this many typical legs
    /// of being accepted.
    static constexpr double estimate_slack = 0.3;
    /// A round of long-range moves, or a crossover, makes at most this many moves at once.
    static constexpr int most_moves = 200;

    // Weighted kicks.

    /// A round of kicks makes this many for each city.
    static constexpr double kicks_a_city = 0.06;
    /// Kicks work on stretches of at most this many cities, within which the weights are a good
    /// guide.
    static constexpr int longest_stretch = 2000;
    /// The Lin-Kernighan chains that repair a kick have at most this many steps.
    static constexpr int chain_steps = 10;
    /// The cuts of a kick lie at most this many neighbours apart.
    static constexpr int kick_width = 8;

    // Recombination.

    /// An AB-cycle that splits the tour is tried with this many others that join it again, and with
    /// as many exchanges.
    static constexpr std::size_t most_menders = 5;
    /// Those exchanges are sought on at most this many legs of each piece of a subtour.
    static constexpr int joining_legs = 3000;

    // Endings.

    /// A beam search builds this share of a tour.
    static constexpr double ending_share = 0.1;
    /// It builds at most this many cities, which bounds its memory.
    static constexpr int longest_ending = 10'000;
    /// The beam holds this many paths.
    static constexpr int beam_width = 200;
    /// Lin-Kernighan mends the rest of the tour with this many kicks for each city.
    static constexpr double mending_kicks = 0.015;

    // Reordering.

    /// An outline has this * sqrt(n) strands.
    static constexpr double strands = 1.5;
    /// When a tour is cut into strands, a leg's own length weighs this much against the sharpness
    /// of its corner.
    static constexpr double leg_weight = 15;
    /// An outline is annealed from this temperature, in mean lengths of a strand.
    static constexpr double outline_temperature = 0.25;
    /// The annealing of an outline tries this many moves for each strand.
    static constexpr int trials_a_strand = 300;
    /// The end of a strand may be linked to this many of the nearest other ends.
    static constexpr int nearest_ends = 16;
    /// A loop of strands is tried in this many places.
    static constexpr int outline_places = 6;
    /// A new order of some strands may gain, unseen by a rough estimate, this share of their length
    /// times the rise of the rent along them.
    static constexpr double outline_slack = 0.05;

    // Packing and polishing.

    /// A quick packing may make this many updates of its dynamic programme for each city and item.
    static constexpr double quick_packing = 30;
    static double quick_effort(const Instance& instance) {
        return quick_packing * (instance.num_cities() + instance.num_items());
    }
    /// To disturb a packing, polishing misjudges each item by up to this share of its profit.
    static constexpr double price_noise = 0.3;
    /// This many steps of polishing take about as long as a sweep, and count as one iteration.
    static constexpr int polish_steps = 8;
};

}  // namespace ttp
