#pragma once

namespace ttp {

/// The tuning constants by which the default solver divides its work. Those of its moves are in
/// moves/parameters.hpp. Temperatures are in rents of a typical leg, and efforts are in sweeps.
struct AutoParameters {
    // Users may set these three.

    /// On an even map no cooling starts hotter than this, which is about where a tour loses its
    /// order.
    double start_temperature = 1.2;
    /// An epoch gets more founders the more this share of it can afford. With 0 it gets none.
    double broad = 0.45;
    /// Short coolings get this share of an epoch, and the founders' deep coolings get the rest.
    double refine = 0.5;

    // Time.

    /// A plan for time assumes that a sweep takes this long for each city, until it has measured.
    static constexpr double sweep_seconds_a_city = 2e-6;
    /// Each epoch ends at this share of the time at which the next one ends.
    static constexpr double epoch_ratio = 0.24;
    /// A thread that shares a tour with others gets at least this many of its cities.
    static constexpr int smallest_part = 500;

    // New tours.

    /// Lin-Kernighan makes this many kicks for each city of a new tour.
    static constexpr double tour_kicks = 0.15;
    /// The first tour may take this share of the time limit, and so may each epoch's scouts
    /// together. That matters for a user's source of tours, such as LKH.
    static constexpr double tour_share = 0.04;
    /// Scouts get this share of the time on an even map, and more on an uneven one.
    static constexpr double scouting = 0.05;
    /// At most this many scouts compete to become one founder.
    static constexpr double most_scouts = 4;
    /// A map counts as even if the legs of a short tour have up to this coefficient of variation.
    static constexpr double even_variation = 0.5;
    /// An uneven map multiplies the scouts' time, the founders and the heat by at most this.
    static constexpr double most_unevenness = 4;
    /// A map counts as small in proportion as it has fewer cities than this. That share of its
    /// founders are random tours.
    static constexpr double small_map = 1000;

    // The population.

    /// A founder is taken to cost this many sweeps for each city.
    static constexpr double founder_sweeps_a_city = 0.04;
    /// An epoch gets this power of the founders that it can afford, so more time also buys depth.
    static constexpr double breadth = 0.65;
    /// In each generation, a member absorbs up to this many rivals.
    static constexpr int rivals = 3;
    /// The tours of a population have at most this many cities in all, which bounds their memory.
    static constexpr double most_cities = 2e6;

    // Coolings.

    /// A short cooling has this many sweeps. A scout costs about as much.
    static constexpr double short_sweeps = 7;
    /// A cooling needs this many sweeps for each city to recover from the hottest start.
    static constexpr double hottest_sweeps_a_city = 0.016;
    /// The hottest start pays only if the cities' worths spread by this many rents of a leg.
    static constexpr double hottest_spread = 8;
    /// Coolings that can be compared start at varied temperatures, so that the best heat is among
    /// them. The coolest has this share of what an even map gets at most.
    static constexpr double heat_range = 0.65;
    /// A cooling falls to this temperature before its cold sweep, since little changes below it.
    static constexpr double final_temperature = 0.12;
    /// A sweep has this many rounds of long-range moves for each unit of its temperature.
    static constexpr double rounds_a_degree = 1.2;

    // Whole items.

    /// A careful packing may make this many updates of its programme for each city and each sweep
    /// that its tour has cost, times the share of the objective that a quick packing may have lost.
    static constexpr double careful_packing = 3e5;
    /// No packing makes more updates than this, which bounds its memory.
    static constexpr double most_packing = 5e8;
    /// Polishing gets this share of an epoch on the smallest maps, and none on those that are not
    /// small.
    static constexpr double polishing = 0.07;
};

}  // namespace ttp
