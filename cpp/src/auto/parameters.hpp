#pragma once

#include "tour/tour_builder.hpp"

namespace ttp {

// The home of every constant by which the default solver divides its work. Temperatures are in
// rents of a typical leg. Efforts are in sweeps, the iterations of a deep search.

struct DeepSearchParameters {
    double final_temperature = 0.08;  ///< Below it, little changes.
    double quench_from = 0.9;         ///< The progress from which no loss is accepted.
    double long_range_heat = 1.5;     ///< Their joints get repaired, so they may lose more.
    int trials = 64;                  ///< Of annealing, for each city in a sweep.
    double kicks = 0.018;             ///< For each city in a sweep.
    double memory = 0.8;              ///< How much of its past gains a search keeps each sweep.
};

struct BreedingParameters {
    int children = 30;             ///< Of each pair of parents.
    int patience = 8;              ///< Generations in which few members change.
    int few = 8;                   ///< At most one member in this many counts as few.
    int cities_per_intake = 1000;  ///< Several children at once save O(n) work on each.
    int members_per_sweep = 16;    ///< What a generation counts as, in iterations.
};

struct PolishParameters {
    int most_cities = 1000;
    int few_cities = 150;  ///< Up to here it gets a larger least share.
    double least_share = 0.02;
    double least_share_of_few = 0.2;
    double most_share = 0.7;
    int sampled_tours = 8;  ///< Whose integrality gap decides the share.
    double sweeps = 150;    ///< Of each search.
    double hottest = 0.8;
    double coolest_share = 0.2;  ///< Of that temperature.
};

/// Efforts of price_packing().
struct PackingEfforts {
    double quick = 1e5;
    double sampled = 1e6;
    double careful = 2e7;
    double an_element = 30;  ///< Added for each city and item, to allow a few passes in any case.
};

struct AutoParameters {
    // Users may set these three.
    double start_temperature = 1.2;  ///< About where a tour loses its order.
    double broad = 0.3;              ///< Shares of an epoch; the deep searches get the rest.
    double refine = 0.35;

    // The pace that a plan for time assumes.
    double sweep_seconds_a_city = 6e-6;
    double sweep_seconds_an_item = 2e-7;
    double reserve = 0.005;  ///< Of the time, kept back with one sweep for the last packing.
    int counted_batch = 2;   ///< Tasks at a time in a plan for iterations, whatever the threads.

    // The start.
    int neighbours = 10;
    TourEffort first_tours = {0.2, 0.08};
    TourEffort later_tours = {0.01, 0.005};
    double warm_up_sweeps = 8;
    double warm_up_share = 0.25;  ///< At most, of the budget.
    double warm_up_temperature = 0.1;

    // Epochs.
    double longest = 300;             ///< An epoch's most sweeps, over the root of the cities.
    double small_epoch_ratio = 12;    ///< A first epoch is this much smaller,
    double least_epoch_sweeps = 100;  ///< if that leaves it these.
    int tours_kept = 8;               ///< From all epochs.

    // Deep searches.
    int large = 8000;               ///< Cities from which all threads work on one tour.
    double least_depth = 20;        ///< A search's sweeps,
    double depth_a_city = 0.1;      ///< and those added for each city.
    double least_heat = 0.01;       ///< A short epoch's hottest start,
    double heat_a_root = 0.07;      ///< and what the root of its sweeps adds.
    double single_heat = 0.8;       ///< The share of the hottest start for a single search,
    double coolest_heat = 0.35;     ///< and for the coolest of several.
    double fresh = 0.3;             ///< The share of searches that start from new tours,
    double sweeps_for_fresh = 480;  ///< in an epoch of this many sweeps.

    // Populations.
    double member_sweeps = 4;  ///< Enough to make a member differ and settle.
    double member_cost = 1.6;  ///< With breeding, over the cost of making it.
    int fewest_members = 12;   ///< Below this, EAX runs out of edges at once.
    double warm = 0.25;        ///< Loosens a tour, but keeps the order of its coverage.
    double hot = 0.8;          ///< Changes much of that order.

    double broad_members = 1.0 / 60;  ///< The fewest members a city of a broad population.
    int most_members = 300;
    double broad_filling = 0.8;  ///< Of the members that its share could pay for.
    double broad_overrun = 1.5;  ///< Its breeding may go on to this many times its share.

    double plenty = 0.25;       ///< Sweeps a city from which refining gets its whole share,
    double least_refine = 0.4;  ///< and the least part of that share.
    int refine_cycles = 4;
    int fewest_last_clones = 4;
    int most_clones = 100;
    double elders = 0.3;  ///< Unchanged tours for each clone.

    DeepSearchParameters deep_search;
    BreedingParameters breeding;
    PolishParameters polish;
    PackingEfforts packing;
};

}  // namespace ttp
