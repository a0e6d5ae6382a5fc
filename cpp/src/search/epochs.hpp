#pragma once

#include "search/evolution.hpp"

namespace ttp {

/// How the default solver spends its budget. Temperatures are in rents of a typical leg, and
/// efforts in turns of a deep search.
struct EpochParameters {
    double temperature = 1.2;  ///< About where a tour melts.
    double broad = 0.3;        ///< Shares of an epoch; the deep searches get the rest.
    double refine = 0.35;

    int large = 8000;                 ///< Cities from which all threads work on one tour.
    double longest = 300;             ///< An epoch's most turns, over the root of the cities.
    double depth = 0.1;               ///< A deep search's turns a city.
    double fresh = 0.3;               ///< The share of deep searches that start from new tours,
    double turns_for_fresh = 480;     ///< in an epoch of this many turns.
    double plenty = 0.25;             ///< Turns a city from which refining gets its whole share.
    double broad_members = 1.0 / 60;  ///< The fewest members a city of a broad population.
    double elders = 0.3;              ///< Unchanged tours for each copy in a refining one.
    double member_turns = 4;          ///< Enough to make a member differ and settle.
    int most_members = 300;           ///< Of the broad population.
    int most_clones = 100;            ///< Of a refining one.
    int fewest_members = 12;          ///< Below this, EAX runs out of edges at once.
    int refine_cycles = 4;
    double warm = 0.25;  ///< Loosens a tour, but keeps the order of its coverage.
    double hot = 0.8;    ///< Changes much of that order.
    int most_cities_to_polish = 1000;
};

/// Improves the elite until the budget is exhausted. Each epoch has up to four phases:
///  1. broad: many new tours, briefly searched, then bred;
///  2. deep: a few long searches from the melt, which decide the order of coverage;
///  3. refine: reheated copies of the best tours, bred, several times over;
///  4. polish: a search on whole items, where splitting them flatters the fitness.
void run_epochs(Evolution& evolution, Elite elite, const EpochParameters& parameters,
                Budget& budget);

}  // namespace ttp
