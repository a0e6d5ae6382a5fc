#pragma once

namespace ttp::routing {

/// One iteration of a budget stands for this many trial moves.
constexpr int trials_an_iteration = 1000;

/// The tuning constants of the search for one vehicle.
///
/// A temperature is given as a multiple of what the time of a mean leg costs. A sweep is one trial
/// move for each stop of a route.
struct Tuning {
    /// A new route that must find its own stops is annealed from this temperature.
    static constexpr double start_temperature = 1.2;
    /// A route that has been kicked is annealed from this temperature.
    static constexpr double child_temperature = 0.35;
    /// A route that needs only small repairs is annealed from this temperature.
    static constexpr double repair_temperature = 0.03;
    /// Every annealing cools geometrically to this temperature.
    static constexpr double end_temperature = 0.015;
    /// While a route takes a missing road, the temperature is this share of that road's cost.
    static constexpr double missing_road_temperature = 0.125;
    /// The price of time doubles when a route exceeds its limit by this share.
    static constexpr double time_tolerance = 0.2;
    /// The price of weight doubles when the load exceeds the capacity by this share.
    static constexpr double weight_tolerance = 0.4;
    /// Where time costs nothing, it is priced at this share of the profit to give the search a
    /// scale.
    static constexpr double least_share = 0.03;
    /// Waypoints cannot be dropped during this first share of an annealing.
    static constexpr double pinned_share = 0.4;

    /// An epoch has at most this many sweeps. A longer run has several epochs.
    static constexpr double epoch_sweeps = 1e7;
    /// New routes take at most this share of an epoch.
    static constexpr double founding_share = 0.22;
    /// An epoch of S sweeps starts with this * sqrt(S) members.
    static constexpr double first_population = 0.07;
    /// It ends with this many members.
    static constexpr double last_population = 3;
    /// The population breeds and shrinks in this many rounds.
    static constexpr int rounds = 9;
    /// In an epoch of S sweeps, a child is annealed for this * sqrt(S) sweeps.
    static constexpr double child_sweeps = 1.4;
    /// A brief annealing has this many sweeps.
    static constexpr double brief_sweeps = 100;

    /// If a route visits this share of the useful stops, the search is mainly for their order.
    static constexpr double ordering_share = 0.9;
    /// Such a search has at most this many members.
    static constexpr double most_founders = 100;
    /// Each of them is first annealed for this many sweeps.
    static constexpr double founder_sweeps = 300;
    /// Edge assembly makes up to this many children of a pair.
    static constexpr int children = 30;
    /// It ends after this many generations without a gain.
    static constexpr int idle_generations = 8;
    /// This last share of such an epoch is left for kicks, which can also change the stops.
    static constexpr double kicking_share = 0.1;
};

}  // namespace ttp::routing
