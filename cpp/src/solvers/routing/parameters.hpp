#pragma once

namespace ttp::routing {

/// One iteration of a budget stands for this many trial moves.
constexpr int trials_an_iteration = 1000;

/// A relative gain below this may be rounding. It also stands in for a scale of 0.
constexpr double rounding = 1e-11;

/// The solver's tuning constants. Three words recur in them:
///
/// - A heat is a temperature, in units of what the time of a mean leg is worth.
/// - A depth is a number of trial moves for each stop of a route.
/// - A width is the share of a limit by which an excess doubles that limit's price.
struct Tuning {
    /// Each city lists this many near cities, since a route may leave most of them out.
    static constexpr int neighbours = 64;
    /// Regions grow, and subtours are joined, through this many of the nearest.
    static constexpr int near_neighbours = 10;
    /// Flips, drops and moves between any two places are each one trial in this many.
    static constexpr int rarity = 15;

    /// A new route that must find its own stops starts at this heat.
    static constexpr double start_heat = 1.2;
    /// Annealing cools geometrically to this heat, and from there linearly to 0.
    static constexpr double end_heat = 0.03;
    /// The linear part takes this share of the trials.
    static constexpr double quench = 0.1;
    /// Each search is hotter or colder than planned by a random factor up to this.
    static constexpr double heat_spread = 1.7;
    /// The penalties have this width at the start heat.
    static constexpr double start_width = 0.5;
    /// They have this width at the end heat.
    static constexpr double end_width = 0.1;
    /// The capacity's penalty is this many times as wide as that of time.
    static constexpr double weight_width = 2;
    /// Where time costs nothing, this share of the profit gives slopes and temperatures a scale.
    static constexpr double least_share = 0.03;
    /// At one item a city, flips are this many times as hot as changes of the stops.
    static constexpr double flip_heat = 1.3;
    /// A sketch's waypoints cannot be dropped during this share of its annealing.
    static constexpr double pinned_share = 0.4;

    /// A child is annealed from this heat, whether as a whole, by regions or by windows.
    static constexpr double child_heat = 0.35;
    /// A route whose parts are good already is annealed from this heat.
    static constexpr double mending_heat = 0.1;
    /// A child's annealing gets this share of the epoch's depth.
    static constexpr double child_depth = 0.5;
    /// A region holds about this many stops.
    static constexpr double region_size = 40;
    /// Each region is annealed to this depth.
    static constexpr double region_depth = 170;
    /// Lin-Kernighan makes this many kicks for each stop.
    static constexpr double kicks = 0.15;

    /// Edge assembly makes up to this many children of a pair, each from one alternating cycle.
    static constexpr int children = 30;
    /// It tries this many places for a child's last join, and makes at least this many children.
    static constexpr int joins = 3;
    /// It ends after this many generations without a gain.
    static constexpr int idle_generations = 8;
    /// It drops members during this last share of its time.
    static constexpr double shrinking_share = 0.3;

    /// An epoch starts with this many members for each root of its whole depth.
    static constexpr double first_population = 0.07;
    /// It ends with this many members.
    static constexpr double last_population = 3;
    /// An annealing has this much depth for each root of the epoch's whole depth.
    static constexpr double depth = 2.8;
    /// No annealing is planned with less depth than this.
    static constexpr double least_depth = 100;
    /// No child's annealing is planned with more depth than this.
    static constexpr double most_depth = 3000;
    /// An epoch has at most this depth in all. A longer run has several epochs.
    static constexpr double epoch_depth = 1e7;
    /// New routes take at most this share of an epoch.
    static constexpr double first_share = 0.22;
    /// This share of them begins with all the richest stops, and not with a few waypoints.
    static constexpr double tour_starts = 0.05;
    /// The population breeds and shrinks in this many rounds.
    static constexpr int rounds = 9;
    /// Of breeding and edge assembly, the one that suits the task less gets this share of the time.
    static constexpr double minor_share = 0.1;

    /// A route that visits this share of the useful stops is mostly a matter of order.
    static constexpr double ordering_share = 0.9;
    /// An epoch of such routes has at most this many members.
    static constexpr double most_founders = 100;
    /// Each of them is first annealed to this depth.
    static constexpr double founder_depth = 300;

    /// A thief's route with more stops than this is annealed in windows, and has no population.
    static constexpr int most_stops = 1500;
    /// Thinning raises the rent by at most this factor from one step to the next.
    static constexpr double thinning_step = 1.1;
};

}  // namespace ttp::routing
