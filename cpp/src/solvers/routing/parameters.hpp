#pragma once

namespace ttp::orienteering {

/// The solver's constants. A heat is a temperature in units of the rent of a mean leg. A depth is a
/// number of trials for each stop. A width is the share of a limit over which its price doubles.
struct Tuning {
    // Moves.
    static constexpr int neighbours = 64;       ///< Many, since a route leaves most of them out.
    static constexpr double flip_share = 0.08;  ///< Of the trials.
    static constexpr double drop_share = 0.07;
    static constexpr double far_share = 0.05;     ///< Moves between any two places.
    static constexpr double three_opt_slack = 1;  ///< The temperatures that its first leg may lose.

    // Annealing.
    static constexpr double start_heat = 1.2;
    static constexpr double end_heat = 0.03;
    static constexpr double quench = 0.1;       ///< The last share, which goes from there to 0.
    static constexpr double flip_heat = 1.3;    ///< A factor, at one item a city.
    static constexpr double heat_spread = 1.7;  ///< A search is up to this much hotter or colder.
    static constexpr double start_width = 0.5;
    static constexpr double end_width = 0.1;
    static constexpr double weight_width = 2;     ///< A factor for the capacity.
    static constexpr double least_rent = 0.03;    ///< For scales, as a share of profit over time.
    static constexpr double response = 1.5;       ///< The depth in which a multiplier follows.
    static constexpr double pinned_share = 0.4;   ///< Of an annealing, while waypoints stay.
    static constexpr double settle_heat = 0.035;  ///< Of a search that only restores the limits.
    static constexpr double settle_depth = 70;
    static constexpr double packing_effort = 1.5;  ///< Of the dynamic programme, for each trial.

    // Children: the odds of each kind, its heat, and its share of the full depth.
    static constexpr double reheat_odds = 1;
    static constexpr double reheat_heat = 0.35;
    static constexpr double reheat_depth = 0.5;
    static constexpr double regions_odds = 1.5;
    static constexpr double region_heat = 0.5;
    static constexpr double region_size = 40;  ///< Stops.
    static constexpr double region_depth = 170;
    static constexpr double kick_odds = 2.5;
    static constexpr double kick_heat = 0.35;
    static constexpr double kick_depth = 0.5;
    static constexpr double splice_odds = 2.5;
    static constexpr double splice_heat = 0.1;
    static constexpr double splice_depth = 0.3;
    static constexpr double blend_odds = 3;
    static constexpr double kicks = 0.15;  ///< Of Lin-Kernighan, for each stop.

    // The population. Its size and its depth grow as the root of the epoch's whole depth.
    static constexpr double first_population = 0.07;
    static constexpr double last_population = 3;
    static constexpr double depth = 2.8;
    static constexpr double least_depth = 100;
    static constexpr double most_depth = 3000;
    static constexpr double epoch_depth = 1e7;   ///< The most; beyond it, more epochs follow.
    static constexpr double first_share = 0.22;  ///< Of an epoch, for new routes.
    static constexpr double tour_starts = 0.05;  ///< The share of them that begin as a whole tour.
    static constexpr int rounds = 9;

    // Long routes.
    static constexpr int most_stops = 1500;  ///< For a population; a longer route has windows.
    static constexpr int window_size = 1200;
    static constexpr double window_heat = 0.3;
    static constexpr double window_depth = 100;   ///< The least.
    static constexpr double thinning_step = 1.1;  ///< The most from one rent to the next.
};

}  // namespace ttp::orienteering
