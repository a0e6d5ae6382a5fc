#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ttp/instance.hpp"
#include "ttp/solution.hpp"
#include "ttp/tour_source.hpp"

namespace ttp {

/// A new best objective.
struct Improvement {
    double seconds = 0;
    double objective = 0;
    std::string step;  ///< The part of the solver that found it.
};

/// The mean number of directed edges in which two members of a population differ.
struct Diversity {
    double seconds = 0;
    double edges = 0;
};

/// What a callback sees.
struct Progress {
    double seconds = 0;
    std::int64_t iterations = 0;
    bool improved = false;                 ///< Whether `best` changed since the last call.
    Improvement latest;                    ///< When and how `best` was found.
    std::shared_ptr<const Solution> best;  ///< Never null.
};

struct Options {
    std::string algorithm = "auto";
    std::map<std::string, double> parameters;  ///< Of the algorithm; see algorithms().

    /// Seconds. With neither this nor `iterations`, default_time_limit() applies.
    std::optional<double> time_limit;
    /// With a seed and no time limit, gives one result on any number of threads.
    std::optional<std::int64_t> iterations;
    std::optional<double> target;       ///< Stop at this objective.
    std::optional<std::uint64_t> seed;  ///< Drawn if absent.
    std::optional<int> threads;         ///< default_threads() if absent.

    std::optional<Solution> initial;          ///< The result is never worse.
    std::string tour = "lk";                  ///< lk, nearest, grasp, graspK or random.
    std::shared_ptr<TourSource> tour_source;  ///< Overrides `tour`.
    std::optional<std::string> packing;       ///< See pack(). The algorithm's own if absent.

    /// Called on the thread that called solve(): with the first solution, about twenty times a
    /// second, and at the end. Return true to stop. An exception stops the search and leaves
    /// solve().
    std::function<bool(const Progress&)> callback;
};

enum class StopReason : std::uint8_t { Finished, Time, Iterations, Target, Callback, Memory };

struct Result {
    Solution solution;
    Evaluation evaluation;
    bool proven = false;  ///< Whether it is proven that none is better by over 0.001.
    StopReason stop_reason = StopReason::Finished;
    std::uint64_t seed = 0;
    double runtime = 0;
    std::int64_t iterations = 0;
    std::vector<Improvement> history;
    std::vector<Diversity> diversity;  ///< Empty unless the solver reports it.
    Tour first_tour;                   ///< The tour that the search started from.
    /// For each entry of `diversity`, the mean number of items in which two members differ.
    std::vector<double> packing_diversity;
};

/// Searches for the best solution. Throws InputError for bad options, before the search.
Result solve(const Instance& instance, const Options& options = {});

/// Packs a fixed tour by bitflip, greedy, pack, packiterative, random, empty, exact or price.
Packing pack(const Instance& instance, const Tour& tour, const std::string& method = "price",
             std::uint64_t seed = 0);

struct Parameter {
    std::string name;
    std::string help;
    double default_value = 0;
    double minimum = 0;
    double maximum = 0;
    bool whole = false;  ///< Whether only whole numbers are allowed.
};

struct Algorithm {
    std::string name;
    std::string summary;
    std::string source;     ///< Where the method is published.
    std::string iteration;  ///< What Options::iterations counts.
    std::string packing;    ///< Its initial packing, unless Options::packing is given.
    std::vector<Parameter> parameters;
};

std::vector<Algorithm> algorithms();

/// From a second for tiny instances to 600 s for the largest. "exact" always gets 600 s.
double default_time_limit(const Instance& instance, const std::string& algorithm = "auto");

/// The cores this process may use, given its affinity, its container and OMP_NUM_THREADS.
int default_threads();

}  // namespace ttp
