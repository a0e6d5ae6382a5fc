#pragma once

#include "tour/tour_builder.hpp"

namespace ttp {

// The home of every constant by which the default solver divides its work. Temperatures are in
// rents of a typical leg. Efforts are in sweeps, the iterations of a deep search.

struct DeepSearchParameters {
    double final_temperature = 0.11;  ///< Below it, little changes.
    double cold_share = 0.04;         ///< Of a search, at its end, in which no loss is accepted,
    double cold_sweeps = 1.2;         ///< and the fewest sweeps of that kind.

    double long_range_heat = 0.7;  ///< The share of the temperature for long-range moves.
    double rounds_a_degree = 8;    ///< Of those in a sweep: a cool tour has few to make.
    double fewest_rounds = 0.5;    ///< On average.
    double most_rounds = 3;

    double kicking_temperature = 0.16;  ///< In a hotter tour, what kicks gain melts again.
    double kicks_a_city = 8e-7;         ///< Each city's kicks in a sweep rise with the map's size,
    double fewest_kicks = 0.005;        ///< since a large one starts from a rougher tour.
    double most_kicks = 0.025;
};

struct PolishParameters {
    int most_cities = 1000;
    int few_cities = 300;  ///< Up to here it gets a larger least share.
    double least_share = 0.02;
    double least_share_of_few = 0.3;
    double most_share = 0.7;
    int sampled_tours = 8;  ///< Whose integrality gap decides the share.
    double sweeps = 1000;   ///< Of each search.
    double hottest = 1.5;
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
    double broad = 0.45;             ///< Shares of an epoch; the deep searches get the rest.
    double refine = 0.4;

    // The pace that a plan for time assumes until it has measured one.
    double sweep_seconds_a_city = 4e-6;
    double sweep_seconds_an_item = 2e-7;
    double reserve = 0.005;  ///< Of the time, kept back with one sweep for the last packing.
    int counted_batch = 2;   ///< Tasks at a time in a plan for iterations, whatever the threads.

    // The start.
    int neighbours = 10;
    TourEffort first_tour = {0.02, 0.04};
    TourEffort later_tours = {0.002, 0.005};
    double warm_up_sweeps = 6;
    double warm_up_share = 0.25;  ///< At most, of the budget.
    double warm_up_temperature = 0.15;

    // Scouts: new tours whose outline is annealed. They pay on uneven maps, of clusters or rows,
    // which show in the legs' coefficient of variation.
    double even_variation = 0.6;
    double uneven_variation = 1.2;
    double scout_sweeps = 6;         ///< What one costs.
    double first_scouting = 0.03;    ///< The share of the budget for those at the start,
    int most_first_scouts = 4;       ///< and the most of them for each thread.
    double scouts_a_founder = 3;     ///< On an uneven map; an even one has one.
    double even_reordering = 0.4;    ///< There, this share anneal, or all would find one order.
    double clones_reordering = 0.1;  ///< The share of clones that do, on an uneven map.

    // Epochs.
    double epoch_ratio = 0.22;       ///< Each ends at this share of the next one's end.
    double least_epoch_sweeps = 15;  ///< Of the first, for each thread.
    double longest = 0.7;            ///< A thread's most sweeps in one, over cities^1.5.
    int tours_kept = 8;              ///< From all epochs.

    // Searches side by side.
    double breadth = 0.9;  ///< The power of the affordable number that are made.
    int most_tours = 200;
    double most_cities = 3e6;  ///< In all of those tours, which bounds their memory.
    double heat_range = 0.5;   ///< The coolest start, as a share of the hottest.
    int smallest_part = 1000;  ///< The fewest cities for each thread that works on one tour,
    int cached_part = 4000;    ///< and for a part of the map that one thread takes at a time.

    // The race of new tours.
    double race_sweeps_a_city = 0.3;       ///< In a shorter epoch, depth pays more than choice.
    double uneven_race = 0.1;              ///< The share of that which an uneven map needs.
    double founding = 0.4;                 ///< The share of the race that makes the tours,
    double uneven_founding = 0.2;          ///< and what an uneven map adds.
    double founder_sweeps = 6;             ///< The least for each,
    double founder_sweeps_a_city = 0.001;  ///< and those added for each city.
    int fewest_founders = 2;
    double finalists = 0.5;  ///< The power of their number that is left at its end.

    // Deep searches.
    double least_depth = 20;       ///< A search's sweeps,
    double depth_a_city = 0.06;    ///< and those added for each city.
    double least_heat = 0.01;      ///< A short search's hottest start,
    double heat_a_root = 0.07;     ///< and what the root of its sweeps adds.
    double deep_heat = 0.8;        ///< The hottest start, as a share of `start_temperature`.
    double deep_heat_range = 0.7;  ///< In place of `heat_range`.
    int fewest_sharing = 4;        ///< Threads, for all of them to work on one deep search.

    // Reheated clones.
    double clone_sweeps = 10;
    double race_heat = 0.75;      ///< The hottest start, as a share of `start_temperature`.
    double refining_heat = 0.55;  ///< The same.
    double plenty = 0.5;          ///< Sweeps a city from which refining gets its whole share,
    double least_refine = 0.4;    ///< and the least part of that share.

    DeepSearchParameters deep_search;
    PolishParameters polish;
    PackingEfforts packing;
};

}  // namespace ttp
